import {
  bytes,
  checkProperty,
  codedError,
  cutIntoRecords,
  HARD_TEXTS,
  latin1,
  matchByBruteForce,
  otherStrand,
  periodicText,
  randomText,
  seededRandom,
  texts,
} from '@bd-anchors/oracles';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BdIndex } from '../index';

function expectBruteForceAnswers(records, query, build, search = {}) {
  const index = BdIndex.build(records, build);
  const expected = matchByBruteForce(records, query, { ...build, ...search });
  expect(JSON.stringify(index.match(query, search))).toBe(JSON.stringify(expected.slice(0, search.maxHits)));
  const isCovered = new Uint8Array(query.length);
  for (const { queryStart, queryEnd } of expected) isCovered.fill(1, queryStart, queryEnd);
  const spans = [...isCovered.join('').matchAll(/1+/g)].flatMap((span) => [
    span.index,
    span.index + span[0].length,
  ]);
  expect(index.matchBatch(['', query], { ...search, maxHits: 0 })).toMatchObject({
    counts: Float64Array.of(0, expected.length),
    covered: Uint32Array.of(
      0,
      isCovered.reduce((a, b) => a + b, 0),
    ),
    longest: Uint32Array.of(
      0,
      expected.reduce((most, { start, end }) => Math.max(most, end - start), 0),
    ),
    spans: Uint32Array.from(spans),
    spanOffsets: Uint32Array.of(0, 0, spans.length / 2),
  });
}

test.each(['randomized', 'reduced', 'plain'])('%s: matches equal those found by brute force', (scheme) =>
  checkProperty(
    200,
    [
      texts(900),
      fc.integer({ min: 1, max: 40 }),
      fc.constantFrom(0, 0, 1, 25),
      fc.constantFrom('dna', 'text'),
      fc.nat(),
    ],
    (all, minLength, extra, alphabet, seed) => {
      // The query overlaps the text, and shares its repeats.
      const text = all.subarray(0, Math.ceil(0.8 * all.length));
      const tail = latin1(all.subarray(Math.floor((minLength < 4 ? 0.95 : 0.6) * all.length)));
      const query = Buffer.from(seed % 2 ? tail : otherStrand(tail), 'latin1');
      const search = { minLength: minLength + extra, maxHits: seed % 5 ? undefined : 3 };
      expectBruteForceAnswers(
        cutIntoRecords(text, 1 + (seed % 4), seed),
        query,
        { minLength, scheme, alphabet },
        search,
      );
    },
  ),
);

test.each(Object.entries(HARD_TEXTS))('%s', (_name, make) => {
  const text = make(6000);
  expectBruteForceAnswers(cutIntoRecords(text, 3, 1), text.slice(7, 300).fill(0x47, 150, 151), {
    minLength: 20,
  });
});

test('many records that share half a window with the query', () => {
  const core = latin1(randomText(20));
  const flank = (seed) => latin1(randomText(20, 'AAAAAAAC', seed));
  const records = Array.from({ length: 1500 }, (_, i) => ({
    name: `${i}`,
    letters: bytes(flank(i) + core + flank(-i - 2)),
  }));
  expectBruteForceAnswers(records, bytes('A'.repeat(20) + core + 'A'.repeat(20)), { minLength: 32 });
});

test('records and queries made of shared pieces, runs and tandem copies', () =>
  checkProperty(
    60,
    [
      fc.nat(),
      fc.integer({ min: 2, max: 24 }),
      fc.constantFrom(0, 0, 3, 30),
      fc.constantFrom(undefined, 1, 2, 7, 90),
    ],
    (seed, minLength, extra, maxHits) => {
      const random = seededRandom(seed);
      const shared = latin1(randomText(60, 'ACGT', seed));
      const pieces = [
        () => shared.slice(random(3), 60 - random(20)),
        () => 'AT'[random(2)].repeat(minLength + random(40)),
        () => shared.slice(0, 2 + (seed % 7)).repeat(random(25)),
        () => latin1(randomText(random(4), 'ACGTN', random(1e6))),
      ];
      const join = (count) => bytes(Array.from({ length: count }, () => pieces[random(4)]()).join(''));
      const records = Array.from({ length: 1 + random(120) }, (_, i) => ({ name: `${i}`, letters: join(2) }));
      expectBruteForceAnswers(
        records,
        join(4),
        { minLength, alphabet: 'dna' },
        { minLength: minLength + extra, maxHits },
      );
    },
  ));

test.each([undefined, 1, 5, 300])('a passage with thousands of copies, and a cap of %s', (maxHits) => {
  const passage = latin1(randomText(24));
  const copy = (seed) =>
    bytes(latin1(randomText(3, 'AAAC', seed)) + passage + latin1(randomText(6, 'AC', -seed)));
  const records = Array.from({ length: 3000 }, (_, i) => ({ name: `${i}`, letters: copy(i + 1) }));
  expectBruteForceAnswers(
    records,
    Buffer.concat([copy(7), copy(8)]),
    { minLength: 12, alphabet: 'dna' },
    { maxHits },
  );
});

test.each([3, 40, 171])('long tandem repeats of %i letters, with a few changes', (unit) => {
  const [text, query] = [3000, 2500].map((length) => periodicText(length, randomText(unit)));
  [text[1700], query[900], query[2200]] = bytes('XYX');
  expectBruteForceAnswers(cutIntoRecords(text, 2, unit), query, { minLength: 16 });
});

test('a cap far below the count keeps the first matches', () => {
  const records = [{ name: 'x', letters: randomText(3000, 'AT') }];
  expectBruteForceAnswers(
    records,
    randomText(600, 'AT', 2),
    { minLength: 5, alphabet: 'dna' },
    { maxHits: 50 },
  );
});

test('a query of several blocks is one match', () => {
  const text = randomText(150_000);
  const index = BdIndex.build(text, { minLength: 40, alphabet: 'dna' });
  const query = `NN${otherStrand(latin1(text.subarray(9)))}`;
  expect(index.match(query)).toEqual([
    { queryStart: 2, queryEnd: 149_993, record: '1', start: 9, end: 150_000, strand: '-' },
  ]);
  expect(index.count(text.subarray(500, 540))).toBe(1);
});

test('N ends a match in DNA only', () => {
  const spans = (alphabet) =>
    BdIndex.build('ACCANGGAG', { minLength: 4, alphabet })
      .match('ACCANGGAG')
      .map(({ start, end }) => [start, end]);
  expect(spans('dna')).toEqual([
    [0, 4],
    [5, 9],
  ]);
  expect(spans('protein')).toEqual([[0, 9]]);
});

test('parts hold the same rows as one batch', () => {
  const index = BdIndex.build(randomText(5000, 'AC'), { minLength: 8 });
  const queries = Array.from({ length: 30 }, (_, seed) => randomText(200, 'AC', seed + 9));
  const parts = [...index.matchInParts(queries)];
  expect(parts.length).toBeGreaterThan(1);
  expect(parts.map(({ start }) => start.join()).join()).toBe(index.matchBatch(queries).start.join());
});

test('a length below ℓ is refused', () => {
  const index = BdIndex.build('abc', { minLength: 8 });
  expect(() => index.match('abc', { minLength: 7 })).toThrow(codedError('BAD_ARGUMENT', /ask for 8 or more/));
});
