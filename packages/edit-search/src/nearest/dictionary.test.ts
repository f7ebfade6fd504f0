import { BdIndex } from '@bd-anchors/bd-index';
import {
  bytes,
  checkProperty,
  codedError,
  costOfCigar,
  latin1,
  lettersOf,
  mutate,
  otherStrand,
  randomText,
  rankByTable,
  seededRandom,
} from '@bd-anchors/oracles';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Chains } from './chain';
import { Dictionary } from '../index';
import { selectCandidates, chainedCandidates } from './shortlist';

/** Relatives of a few roots, some empty or tiny, and a query like them. */
const cases = fc
  .tuple(
    fc.constantFrom(['dna', 'ACGTn'], ['protein', 'ACDEFGHIKLmn'], ['text', 'ab'], ['text', 'aé語😀']),
    fc.nat(),
  )
  .map(([[alphabet, spelling], seed]) => {
    const [letters, random] = [[...spelling], seededRandom(seed)];
    const roots = [0, 3, 30, 90].map((length) =>
      Array.from({ length }, () => letters[random(letters.length)]),
    );
    const relative = () => {
      const string = mutate(roots[random(4)], random(10), letters, random).join('');
      return bytes(alphabet === 'dna' && random(3) === 0 ? otherStrand(string.toUpperCase()) : string);
    };
    const pick = (...choices) => choices[random(choices.length)];
    return {
      strings: Array.from({ length: 1 + random(pick(8, 120)) }, relative),
      query: relative(),
      build: { alphabet, minLength: pick(undefined, 1, 3, 12), scheme: pick('plain', 'randomized') },
      options: {
        k: pick(1, 3, 10, 40, Infinity),
        maxDistance: pick(undefined, undefined, 0, 9, 40),
        ties: pick(false, false, true),
        strand: alphabet === 'dna' ? pick('both', 'forward') : undefined,
        strategy: pick('auto', 'range', 'verify'),
        tau: pick(undefined, 0, 3),
        delta: pick(undefined, 0, 20),
        maxSeedHits: pick(undefined, 0, 30),
      },
    };
  });

test('exact mode equals brute force', () =>
  checkProperty(300, [cases], ({ strings, query, build, options }) => {
    const { k, ties, maxDistance = Infinity } = options;
    const all = rankByTable(strings, query, { ...build, ...options }).filter(
      ({ distance }) => distance <= maxDistance,
    );
    const expected = all.filter(
      ({ distance }, rank) => rank < k || (ties && distance === all[k - 1].distance),
    );
    expect(Dictionary.build(strings, build).nearest(query, options)).toEqual(
      expected.map(({ place, distance, strand }) => ({
        record: `${place + 1}`,
        distance,
        ...(options.strand === 'both' && { strand }),
      })),
    );
  }));

test('fast mode gives K answers in order, with true distances and alignments', () =>
  checkProperty(300, [cases], ({ strings, query, build, options }) => {
    const all = rankByTable(strings, query, { ...build, ...options });
    const found = Dictionary.build(strings, build).nearest(query, {
      ...options,
      mode: 'fast',
      ties: false,
      cigar: true,
    });
    if (options.maxDistance === undefined) expect(found).toHaveLength(Math.min(options.k, strings.length));
    const names = found.map(({ record }) => record);
    expect(found).toMatchObject(
      all
        .filter(({ place }) => names.includes(`${place + 1}`))
        .map(({ place, distance }) => ({ record: `${place + 1}`, distance })),
    );
    for (const { record, distance, strand, cigar } of found) {
      const letters = lettersOf(query, build.alphabet);
      const aligned = strand === '-' ? otherStrand(letters.join('')) : letters;
      expect(costOfCigar(cigar, aligned, lettersOf(strings[record - 1], build.alphabet))).toBe(distance);
    }
  }));

test.each([{}, { tau: 0, delta: 0, strategy: 'range' }, { tau: 0, delta: 0, strategy: 'verify' }])(
  'fast mode finds a cluster with %j',
  (options) => {
    const random = seededRandom(1);
    const roots = Array.from({ length: 60 }, (_, seed) => latin1(randomText(400, 'ACGT', seed)));
    const strings = roots.flatMap((root) =>
      Array.from({ length: 5 }, () => mutate(root, 30, 'ACGT', random).join('')),
    );
    const dictionary = new Dictionary(BdIndex.build(strings, { minLength: 12 }));
    expect(dictionary.nearestBatch(roots, { k: 5, mode: 'fast', ...options })).toEqual(
      dictionary.nearestBatch(roots, { k: 5 }),
    );
  },
);

test('a chain rises strictly in both coordinates, and τ filters by hits', () => {
  const hits = {
    offsets: Uint32Array.of(0, 3, 4, 6),
    record: Uint32Array.of(0, 0, 1, 0, 0, 0),
    start: Uint32Array.of(5, 6, 0, 5, 7, 50),
  };
  const chains = new Chains(Uint32Array.of(0, 3, 20), hits, new Uint32Array(2));
  expect(chains.cuts(0)).toEqual([
    [3, 5],
    [20, 7],
  ]);
  const comparison = { lowerBound: () => 0, upperBound: () => 9 };
  const estimates = (tau) =>
    chainedCandidates(chains, comparison, { k: 2, most: 2, seedLength: 4, delta: 0, tau }).map(
      ({ estimate }) => estimate,
    );
  expect([estimates(0), estimates(2)]).toEqual([[6, 4], [6]]);
});

test('δ admits the estimates near the K-th', () => {
  const strings = [50, 40, 39, 30].map((estimate, record) => ({ record, estimate, lowerBound: 0 }));
  expect(
    [0, 1, 10].map((delta) => selectCandidates(strings, { k: 2, most: 2, seedLength: 4, delta }).length),
  ).toEqual([2, 3, 4]);
});

test.each([
  [{ k: 0 }, /k must be a whole number from 1 to/],
  [{ tau: -1 }, /tau must be/],
  [{ delta: -1 }, /delta must be/],
  [{ maxDistance: 1.5 }, /maxDistance must be/],
  [{ mode: 'slow' }, /exact, fast/],
  [{ strand: 'both' }, /only DNA/],
])('%j is refused', (options, message) => {
  expect(() => Dictionary.build(['a']).nearest('a', options)).toThrow(codedError('BAD_ARGUMENT', message));
});

test('an empty dictionary is refused', () => {
  expect(() => Dictionary.build([])).toThrow(codedError('EMPTY_INPUT', /dictionary is empty/));
});
