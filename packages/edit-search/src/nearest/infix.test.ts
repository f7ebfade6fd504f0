import {
  bytes,
  checkProperty,
  costOfCigar,
  latin1,
  lettersOf,
  mutate,
  nearestPartByTable,
  otherStrand,
  randomText,
  rankByTable,
  seededRandom,
  texts,
} from '@bd-anchors/oracles';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Dictionary } from '../index';

const LETTERS = { dna: [...'ACGT'], text: [...'aé語b'] };
const cases = [
  texts(400, ['AC', 'ACGT']),
  fc.constantFrom('dna', 'text'),
  fc.integer({ min: 1, max: 6 }),
  fc.nat(),
];

/** Relatives of a text, and a query that is near a part of it. */
function caseOf(shape, alphabet, seed, longestQuery) {
  const random = seededRandom(seed);
  const own = LETTERS[alphabet];
  const letters = [...latin1(shape)].map((letter) => own['ACGT'.indexOf(letter)]);
  const relative = (from, length) =>
    bytes(mutate(letters.slice(from, from + length), random(1 + length / 4), own, random).join(''));
  const strings = Array.from({ length: 9 }, () =>
    relative(random(60), random(2) ? 400 : random(longestQuery)),
  );
  return { strings, query: relative(random(letters.length), random(longestQuery)) };
}

test('nearest parts follow the definition, and fast mode tells only the truth', () =>
  checkProperty(200, cases, (shape, alphabet, k, seed) => {
    const { strings, query } = caseOf(shape, alphabet, seed, 220);
    const strands = [
      lettersOf(query, alphabet),
      ...(alphabet === 'dna' ? [[...otherStrand(latin1(query))]] : []),
    ];
    const all = strings
      .map((string, place) =>
        strands
          .map((own, strand) => ({
            record: `${place + 1}`,
            ...nearestPartByTable(string, own, alphabet),
            ...(alphabet === 'dna' && { strand: '+-'[strand] }),
          }))
          .reduce((best, other) => (other.distance < best.distance ? other : best)),
      )
      .sort((a, b) => a.distance - b.distance);
    const dictionary = Dictionary.build(strings, { alphabet });
    const options = { k, align: 'infix', strand: alphabet === 'dna' ? 'both' : 'forward' };
    expect(dictionary.nearest(query, options)).toEqual(all.slice(0, k));
    const maxDistance = all[k - 1].distance;
    expect(dictionary.nearest(query, { ...options, k: Infinity, maxDistance })).toEqual(
      all.filter(({ distance }) => distance <= maxDistance),
    );
    const fast = dictionary.nearest(query, { ...options, mode: 'fast', cigar: true, identity: true });
    expect(fast).toHaveLength(k);
    for (const { cigar, identity, ...answer } of fast) {
      expect(all).toContainEqual(answer);
      const part = lettersOf(strings[answer.record - 1].subarray(answer.start, answer.end), alphabet);
      expect(costOfCigar(cigar, strands[Number(answer.strand === '-')], part)).toBe(answer.distance);
      const columns = cigar.split(/\D/).reduce((sum, count) => sum + Number(count), 0);
      expect(identity).toBeCloseTo(columns ? 100 - (100 * answer.distance) / columns : 0);
    }
  }));

test('a short query gets the true nearest strings, ties and all', () =>
  checkProperty(300, cases, (shape, alphabet, k, seed) => {
    const { strings, query } = caseOf(shape, alphabet, seed, seed % 2 ? 8 : 70);
    const strand = alphabet === 'dna' ? 'both' : 'forward';
    const all = rankByTable(strings, query, { alphabet, strand }).map(({ place, distance }) => ({
      record: `${place + 1}`,
      distance,
    }));
    const dictionary = Dictionary.build(strings, { alphabet });
    expect(dictionary.nearest(query, { k, strand })).toMatchObject(all.slice(0, k));
    expect(dictionary.nearest(query, { k, strand, ties: true })).toMatchObject(
      all.filter(({ distance }) => distance <= all[k - 1].distance),
    );
  }));

test('a long query is found within a longer record', () => {
  const record = randomText(9000);
  const query = mutate(latin1(record.subarray(3000, 6000)), 150, 'ACGT', seededRandom(1));
  const dictionary = Dictionary.build([randomText(9000, 'ACGT', 2), record], { alphabet: 'dna' });
  expect(dictionary.nearest(query.join(''), { k: 1, align: 'infix' })).toEqual([
    { record: '2', ...nearestPartByTable(record, query, 'dna') },
  ]);
});
