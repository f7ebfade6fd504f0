import { anchors } from '@bd-anchors/anchors';
import { packStrings } from '@bd-anchors/core-strings';
import { minimizers } from '@bd-anchors/minimizers';
import {
  bytes,
  checkProperty,
  codedError,
  cutIntoRecords,
  HARD_TEXTS,
  lambda,
  latin1,
  locateByScan,
  patternsFrom,
  randomText,
  texts,
} from '@bd-anchors/oracles';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BdIndex, IndexBuilder, MinimizerIndex } from './index';
import { findUnsafeArray, shardOf } from './internal';

const SCHEMES = ['randomized', 'reduced', 'plain'];
const CONFIGURATIONS = [
  ...SCHEMES.flatMap((scheme) => ['auto', 'range', 'verify'].map((strategy) => [scheme, strategy])),
  ['minimizers', 'verify'],
];
const minLengths = fc.oneof(
  fc.integer({ min: 1, max: 12 }),
  fc.integer({ min: 1, max: 80 }),
  fc.constant(300),
);

function buildIndex(text, { scheme, minLength, alphabet }) {
  if (scheme !== 'minimizers') return BdIndex.build(text, { scheme, minLength, alphabet });
  const k = 1 + (((minLength * 7) % 17) % minLength);
  return MinimizerIndex.build(text, { w: minLength - k + 1, k, alphabet });
}

function rowsOf(index, columns, patterns) {
  return patterns.map((pattern, i) =>
    Array.from(columns.start.subarray(columns.offsets[i], columns.offsets[i + 1]), (start, j) => ({
      record: index.recordName(columns.record[columns.offsets[i] + j]),
      start,
      end: start + pattern.length,
      strand: '+-'[columns.strand[columns.offsets[i] + j]],
    })),
  );
}

function expectScanAnswers(records, patterns, build, search = {}) {
  const index = buildIndex(records, build);
  if (index instanceof BdIndex) expect(findUnsafeArray(shardOf(index))).toBeUndefined();
  const expected = patterns.map((pattern) => locateByScan(records, pattern, { ...build, ...search }));
  const counts = expected.map((hits) => hits.length);
  const columns = index.locateBatch(patterns, search);
  expect(JSON.stringify(rowsOf(index, columns, patterns))).toBe(
    JSON.stringify(expected.map((hits) => hits.slice(0, search.maxHits))),
  );
  expect([...columns.counts]).toEqual(counts);
  expect([...index.countBatch(packStrings(patterns), search)]).toEqual(counts);
  expect(patterns.map((pattern) => pattern.length && index.count(pattern, search))).toEqual(counts);
}

describe.each(CONFIGURATIONS)('%s, %s', (scheme, strategy) => {
  test.each([
    ['a text of exactly ℓ', ['abaaa'], 'abaaa', [['1', 0]]],
    ['a text shorter than ℓ', ['aba'], 'ba', [['1', 1]]],
    ['a pattern longer than the text', ['abaaa'], 'abaaab', []],
    [
      'overlaps',
      ['abababab'],
      'ababab',
      [
        ['1', 0],
        ['1', 2],
      ],
    ],
    ['no hit across records', ['abcde', 'fghij'], 'cdefgh', []],
    [
      'empty records',
      ['', 'abcde', '', 'abcde'],
      'abcde',
      [
        ['2', 0],
        ['4', 0],
      ],
    ],
    ['no records', [], 'abcde', []],
    [
      'a run',
      ['xaaaaaay', 'aaaaa'],
      'aaaaa',
      [
        ['1', 1],
        ['1', 2],
        ['2', 0],
      ],
    ],
    ['a pattern that starts with a run', ['xaaaaaaay'], 'aaaaaay', [['1', 2]]],
    ['a pattern that ends with a run', ['xaaaaaaay'], 'xaaaaaa', [['1', 0]]],
    [
      'NUL and bytes of UTF-8',
      ['é\0é\0é'],
      'é\0é',
      [
        ['1', 0],
        ['1', 3],
      ],
    ],
  ])('%s', (_name, text, pattern, expected) => {
    const hits = buildIndex(text, { minLength: 5, scheme }).locate(pattern, { strategy });
    const length = bytes(pattern).length;
    expect(hits).toEqual(
      expected.map(([record, start]) => ({ record, start, end: start + length, strand: '+' })),
    );
  });

  test('answers equal those of a plain scan', () =>
    checkProperty(
      250,
      [
        texts(2500),
        minLengths,
        fc.constantFrom(1, 2, 9),
        fc.constantFrom('dna', 'protein', 'text'),
        fc.nat(),
      ],
      (text, minLength, recordCount, alphabet, seed) => {
        const search = {
          strategy,
          strand: seed % 3 ? undefined : 'forward',
          maxHits: seed % 4 ? undefined : seed % 7,
        };
        const patterns = patternsFrom(text, minLength, 25, seed);
        expectScanAnswers(
          cutIntoRecords(text, recordCount, seed),
          patterns,
          { minLength, scheme, alphabet },
          search,
        );
      },
    ));

  test.each(Object.entries(HARD_TEXTS))('%s', (_name, make) => {
    const text = make(40_000);
    expectScanAnswers(
      cutIntoRecords(text, 2, 1),
      patternsFrom(text, 40, 6, 1),
      { minLength: 40, scheme },
      { strategy },
    );
  });

  test('phage lambda, in a batch of many parts', () => {
    const records = [{ name: 'lambda', letters: lambda() }];
    const index = buildIndex(records, { minLength: 64, scheme, alphabet: 'dna' });
    if (index instanceof BdIndex)
      expect(index.info.anchors).toBe(anchors(lambda(), { minLength: 64, scheme }).length);
    const starts = Array.from({ length: 3000 }, (_, i) => 16 * i);
    const patterns = starts.map((start) => records[0].letters.subarray(start, start + 30 + (start % 100)));
    expect([...index.locateBatch(patterns, { strategy }).start]).toEqual(starts);
  });
});

test('DNA: case, U, IUPAC letters, and a pattern that is its own reverse complement', () => {
  const index = BdIndex.build('ccGAAUUCryNNacg', { minLength: 4, alphabet: 'dna' });
  const found = (pattern, options) =>
    index.locate(pattern, options).map(({ start, strand }) => `${start}${strand}`);
  expect(found('gaattc')).toEqual(['2+', '2-']);
  expect(found('gaattc', { strand: 'forward' })).toEqual(['2+']);
  expect(found('GTNNRYG')).toEqual(['7-']);
  expect(found('CAYNN')).toEqual([]);
  expect(Buffer.from(index.extract(0, 1, 10)).toString()).toBe('CGAATTCRY');
});

test('every byte is folded and complemented as by the plain rules', () => {
  const text = Uint8Array.from({ length: 512 }, (_, i) => i);
  expectScanAnswers([{ name: 'all', letters: text }], patternsFrom(text, 256, 40, 1), {
    minLength: 8,
    alphabet: 'dna',
  });
});

test('the baseline samples hashed minimizers', () => {
  const text = randomText(100_000);
  const expected = minimizers(text, { w: 40, k: 25, scheme: 'minimizer-hash' });
  expect(MinimizerIndex.build(text, { w: 40, k: 25 }).info.minimizers).toBe(expected.length);
});

test('an order of the letters changes the anchors and not the answers', () => {
  const [text, order] = [randomText(3000), 'TGAC'];
  const index = BdIndex.build(text, { minLength: 20, order });
  expect(index.info).toMatchObject({
    scheme: 'plain',
    anchors: anchors(text, { minLength: 20, order }).length,
  });
  for (const pattern of patternsFrom(text, 20, 50, 1)) {
    expect(index.locate(pattern)).toEqual(locateByScan([{ name: '1', letters: text }], pattern));
  }
});

test('a cap says that it cut', () => {
  const index = BdIndex.build('aaaaaa', { minLength: 3 });
  expect(index.locate('aaaa', { maxHits: 2 })).toHaveLength(2);
  expect([2, 3].map((maxHits) => index.locate('aaaa', { maxHits }).truncated)).toEqual([true, false]);
});

test('runs add next to no anchors', () => {
  const text = randomText(200_000);
  const plain = BdIndex.build(text, { minLength: 256 }).info;
  const gapped = BdIndex.build(text.fill(0x4e, 50_000, 150_000), { minLength: 256 }).info;
  expect(gapped.runs).toBe(1);
  expect(gapped.anchors).toBeLessThan(0.55 * plain.anchors);
  expect(plain.indexBytes / plain.letters).toBeLessThan(0.2);
});

test('a builder takes records in pieces, and reports its progress', () => {
  const phases = [];
  const builder = new IndexBuilder({
    minLength: 4,
    onProgress: ({ phase, done, total }) => phases.push([phase, done / total]),
  });
  const index = builder.addRecord('x', 'abc').append('def').addRecord('y').append('bcde').finish();
  expect(index.locate('bcde').map(({ record, start }) => [record, start])).toEqual([
    ['x', 1],
    ['y', 0],
  ]);
  expect([index.recordName(1), index.recordLength(1)]).toEqual(['y', 4]);
  expect(Object.fromEntries(phases)).toEqual({ sample: 1, sort: 1, table: 1 });
  expect(() => builder.append('more')).toThrow(codedError('BAD_ARGUMENT', /finished/));
});

test('other searches may run between the parts of a batch', () => {
  const text = randomText(30_000, 'AC');
  const index = BdIndex.build(text, { minLength: 6 });
  const patterns = patternsFrom(text, 6, 60, 1);
  const starts = [];
  for (const part of index.locateInParts(patterns)) {
    starts.push(...part.start);
    index.locate('A');
  }
  expect(Uint32Array.from(starts)).toEqual(index.locateBatch(patterns).start);
});

test('verify finds an order that is wrong', () => {
  const index = BdIndex.build(randomText(5000), { minLength: 16 });
  index.verify();
  const { buffer, byteOffset } = shardOf(index).storedBytes('positions');
  new Uint32Array(buffer, byteOffset).subarray(7, 9).reverse();
  expect(() => index.verify()).toThrow(codedError('DAMAGED_INDEX', /positions/));
});

test.each([
  [(index) => index.count(''), /empty/],
  [(index) => index.locate(7), /string or a Uint8Array/],
  [(index) => index.locate('abc', { maxHits: -1 }), /maxHits/],
  [(index) => index.count('abc', { strand: 'both' }), /only DNA/],
  [(index) => index.countBatch('abc'), /array of strings/],
  [(index) => index.extract(0, 2, 9), /end must be/],
  [(index) => index.recordName(1), /record must be/],
  [() => BdIndex.build('abc', { alphabet: 'rna' }), /dna, protein, text/],
  [(index) => index.count('abc', { strategy: 'v1' }), /auto, range, verify/],
  [() => MinimizerIndex.build('abc', { w: 0, k: 1 }), /w must be/],
  [() => MinimizerIndex.build('abc', { w: 1, k: 1 }).count('a', { strategy: 'range' }), /one of verify/],
  [() => BdIndex.build('abc', 4), /options are 4/],
  [(index) => index.locate('abc', null), /options are null/],
  [() => new IndexBuilder().append('abc'), /add a record/],
])('bad arguments are refused (%#)', (call, message) => {
  expect(() => call(BdIndex.build('abcabc', { minLength: 2 }))).toThrow(codedError('BAD_ARGUMENT', message));
});

test.each([30, 300, 6000])(
  'a phrase with %i copies, each in other surroundings, is found with them',
  (copies) => {
    const phrase = 'GATTACAGGCTTCAACGT';
    const around = (seed) => latin1(randomText(6, 'AC', seed));
    const letters = bytes(
      Array.from({ length: copies }, (_, i) => around(i) + phrase + around(copies + i)).join(''),
    );
    const index = BdIndex.build(letters, { minLength: 20 });
    for (let start = 0; start < 90; start++) {
      const pattern = letters.subarray(start, start + 20 + (start % 4));
      const expected = locateByScan([{ name: '1', letters }], pattern);
      expect([index.count(pattern), index.locate(pattern)]).toEqual([expected.length, expected]);
    }
  },
);

test('a closed index answers nothing', () => {
  const index = BdIndex.build('abracadabra', { minLength: 4 });
  index.close();
  index.close();
  for (const call of [() => index.count('abra'), () => index.match('abra'), () => index.recordName(0)])
    expect(call).toThrow(codedError('BAD_ARGUMENT', /closed/));
});
