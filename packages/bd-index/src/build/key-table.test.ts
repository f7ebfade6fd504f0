import {
  anchorsByDefinition,
  bytes,
  checkProperty,
  cutIntoRecords,
  HARD_TEXTS,
  latin1,
  locateByScan,
  matchByBruteForce,
  otherStrand,
  patternsFrom,
  randomText,
  scatteredCopies,
  seededRandom,
  sharedLicence,
  tandemCopies,
  texts,
} from '@bd-anchors/oracles';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BdIndex } from '../index';
import { findUnsafeArray, indexOf, ShardBuilder, shardOf } from '../internal';

const builderOf = (records, options, lightLimit) =>
  new ShardBuilder({ scheme: 'keyed', ...options }, { lightLimit }).addText(records);

const builds = fc
  .tuple(
    fc.oneof(fc.integer({ min: 8, max: 24 }), fc.integer({ min: 8, max: 90 }), fc.constant(270)),
    fc.nat(),
    fc.constantFrom('dna', 'text'),
  )
  .map(([minLength, pick, alphabet]) => ({
    minLength,
    alphabet,
    reduce: pick % 2 ? undefined : 7 + ((pick >> 1) % (minLength - 7)),
  }));

describe.each([0, 1, undefined])('with a light limit of %s', (lightLimit) => {
  const build = (records, options) => indexOf(builderOf(records, options, lightLimit).finish());

  test('hits are those of a scan, under every strategy', () =>
    checkProperty(60, [texts(2500), builds, fc.nat()], (text, options, seed) => {
      const records = cutIntoRecords(text, 1 + (seed % 4), seed);
      const index = build(records, options);
      const strategy = ['auto', 'auto', 'range', 'verify'][(seed >> 2) % 4];
      expect(findUnsafeArray(shardOf(index))).toBeUndefined();
      const patterns = patternsFrom(text, options.minLength, 16, seed).filter(({ length }) => length > 0);
      const expected = patterns.map((pattern) => locateByScan(records, pattern, options));
      expect([...index.locateBatch(patterns, { strategy }).start]).toEqual(
        expected.flat().map(({ start }) => start),
      );
      expect(patterns.map((pattern) => index.count(pattern, { strategy }))).toEqual(
        expected.map(({ length }) => length),
      );
    }));

  test('matches are those of brute force', () =>
    checkProperty(50, [texts(900), builds, fc.nat()], (all, options, seed) => {
      const records = cutIntoRecords(all.subarray(0, Math.ceil(0.8 * all.length)), 1 + (seed % 4), seed);
      const tail = latin1(all.subarray(Math.floor(0.6 * all.length)));
      const query = Buffer.from(seed % 2 ? tail : otherStrand(tail), 'latin1');
      const search = { minLength: options.minLength + (seed % 3 ? 0 : 9) };
      expect(JSON.stringify(build(records, options).match(query, search))).toBe(
        JSON.stringify(matchByBruteForce(records, query, { ...options, ...search })),
      );
    }));

  test('(α,β)-hits follow the definition, with more than a key on the right or less', () =>
    checkProperty(
      30,
      [texts(500).filter((text) => text.length > 0), fc.integer({ min: 8, max: 24 }), fc.nat()],
      (text, minLength, seed) => {
        const [index, random] = [build(text, { minLength }), seededRandom(seed)];
        const anchors = anchorsByDefinition(text, index.info);
        for (let round = 0; round < 8; round++) {
          const anchor = anchors[random(anchors.length)] ?? 0;
          const [alpha, beta] = [anchor + 1, text.length - anchor].map(
            (room) => 1 + random(Math.min(room, minLength)),
          );
          const fragment = latin1(text.subarray(anchor - alpha + 1, anchor + beta));
          const expected = anchors.filter(
            (at) => at >= alpha - 1 && latin1(text).startsWith(fragment, at - alpha + 1),
          );
          expect(index.anchorHits(text, anchor, { alpha, beta }).map(({ position }) => position)).toEqual(
            expected,
          );
        }
      },
    ));
});

test('the limit decides which anchors are sorted', () => {
  const [once, twice] = [randomText(30_000, 'ACGT', 1), randomText(15_000, 'ACGT', 2)];
  const shares = [0, 1, undefined]
    .map((limit) => builderOf([once, twice, twice], {}, limit).finish().shape)
    .map(({ sorted, anchors }) => sorted / anchors);
  expect(shares).toEqual([1, expect.closeTo(0.55, 0.7), expect.closeTo(0.05, 1)]);
});

test.each([
  [{}, 'keyed', 19],
  [{ minLength: 256 }, 'keyed', 43],
  [{ minLength: 31 }, 'randomized', 7],
  [{ reduce: 9 }, 'randomized', 9],
])('the default scheme under %j is %s', (options, scheme, reduce) => {
  expect(BdIndex.build('abc', options).info).toMatchObject({ scheme, reduce });
});

test('intervals of more ranks than the LCP scan takes, and sides longer than it tells, have the right ends', () => {
  const part = latin1(randomText(120));
  const flank = (seed) => latin1(randomText(3, 'AC', seed));
  const records = Array.from({ length: 9000 }, (_, i) => ({
    name: `${i}`,
    letters: bytes(flank(i) + part + flank(-i)),
  }));
  const index = BdIndex.build(records, { minLength: 32 });
  const patterns = [
    part,
    part.slice(40, 72),
    `A${part.slice(0, 40)}`,
    `${part.slice(80)}C`,
    `CA${part}A`,
    `G${part}`,
  ];
  const expected = patterns.map(
    (pattern) => records.filter(({ letters }) => latin1(letters).includes(pattern)).length,
  );
  expect([[...index.countBatch(patterns)], patterns.map((pattern) => index.count(pattern))]).toEqual([
    expected,
    expected,
  ]);
});

test('in packed DNA, a letter that has the bits of a base does not match that base', () =>
  checkProperty(30, [fc.nat()], (seed) => {
    const [text, random] = [randomText(1200, 'ACGT', seed), seededRandom(seed)];
    const query = text.slice(100, 900);
    // N and V are packed as G, R as C, and Y as A.
    const disguise = (letters, at) =>
      (letters[at] = bytes({ A: 'Y', C: 'R', G: 'NV'[random(2)], T: 'T' }[latin1([letters[at]])])[0]);
    for (let i = 0; i < 6; i++) disguise(text, random(text.length));
    if (seed % 2) disguise(query, random(query.length));
    const [records, options] = [[{ name: '', letters: text }], { minLength: 32, alphabet: 'dna' }];
    expect(BdIndex.build(records, options).match(query)).toEqual(matchByBruteForce(records, query, options));
  }));

describe('hard inputs', () => {
  /** The letters that the sorts compare, for each letter of the text. */
  function sortSteps(records) {
    const { run, steps } = builderOf(records, { minLength: 32 }).begin();
    let [step, compared] = [steps.next(), 0];
    for (let results; !step.done; step = steps.next(results)) {
      results = step.value.jobs.map(run);
      for (const result of results) compared += result?.steps ?? 0;
    }
    return compared / step.value.shape.letters;
  }

  test.each([
    ['runs', (size) => scatteredCopies(size / 200).records],
    ['tandem repeats', (size) => tandemCopies(size / 200).records],
    ['copies of a licence', (size) => sharedLicence(size / 1000).records],
    ['a Fibonacci text', (size) => [HARD_TEXTS.Fibonacci(size)]],
    // Their heavy anchors lie far apart, with light ones between, so that the sort cannot link each to the next.
    ['two copies of a long text', (size) => [randomText(size / 2), randomText(size / 2)]],
  ])('%s: ten times the text takes at most 1.5 times the steps a letter to sort', (_name, make) => {
    const once = sortSteps(make(100_000));
    expect(once).toBeGreaterThan(0);
    expect(sortSteps(make(1_000_000))).toBeLessThan(Math.min(100, 1.5 * once));
  });

  test('keys that all fall into one bucket are found with a few looks at the text', () => {
    const { heap, exports } = shardOf(BdIndex.build('')).lookup();
    const [count, length] = [1_000_000, 16];
    const text = randomText(count + length, 'abcdefghij');
    const [letters, starts, hashes] = [
      heap.store(text),
      heap.store(new Uint32Array(count).map((_, i) => i)),
      heap.allocate(4 * count),
    ];
    exports.hashAnchorKeys(letters, length, starts, count, hashes);
    const keys = [...heap.words(hashes, count).entries()]
      .filter(([, hash]) => hash < 2 ** 32 / 1000)
      .map(([at]) => text.slice(at, at + length));
    const index = BdIndex.build(keys, { minLength: length, scheme: 'keyed', reduce: length - 1 });
    const { shape } = shardOf(index);
    expect([keys.length > 900, shape.anchors - shape.sorted <= 12]).toEqual([true, true]);
    expect([...index.countBatch(keys)]).toEqual(keys.map(() => 1));
    expect(shardOf(index).lookup().steps).toBeLessThan(keys.length);
  });
});
