import {
  bytes,
  checkProperty,
  codedError,
  cutIntoRecords,
  HARD_TEXTS,
  latin1,
  otherStrand,
  randomText,
  repeatsByCounting,
  seededRandom,
  texts,
} from '@bd-anchors/oracles';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findRepeats } from './index';
import { repeatsWithin } from './find-repeats';

const choices = fc.record({
  minLength: fc.oneof(fc.integer({ min: 1, max: 24 }), fc.integer({ min: 25, max: 120 })),
  keep: fc.constantFrom('first', 'none'),
  minCopies: fc.constantFrom(2, 2, 3, 7),
  kind: fc.constantFrom(
    { alphabet: 'text' },
    { alphabet: 'dna' },
    { alphabet: 'dna', strand: 'forward' },
    { alphabet: 'protein' },
  ),
});

/** The text and a part of its other strand, so that some windows are copies there, and some of themselves. */
function recordsOf(text, seed) {
  const mirrored = bytes(otherStrand(latin1(text.subarray(-(seed % 400))).replace(/[^ACGTN]/g, 'A')));
  return cutIntoRecords(Uint8Array.of(...text, ...mirrored), 1 + (seed % 9), seed);
}

test.each([2 ** 28, 2 ** 14])('spans follow the definition, in %i bytes', (memory) =>
  checkProperty(200, [texts(4000), choices, fc.nat()], (text, { kind, ...rest }, seed) => {
    const [records, options] = [recordsOf(text, seed), { ...kind, ...rest }];
    expect(repeatsWithin(memory, records, options).repeats).toEqual(repeatsByCounting(records, options));
  }),
);

test.each([2 ** 28, 2 ** 10])('against a reference, they are what has a copy there, in %i bytes', (memory) =>
  checkProperty(120, [texts(4000), choices, fc.nat()], (text, { kind, minLength }, seed) => {
    const [reference, ...records] = recordsOf(text, seed);
    const options = { ...kind, minLength, against: [reference] };
    expect(repeatsWithin(memory, records, options).repeats).toEqual(repeatsByCounting(records, options));
  }),
);

test('repeats do not depend on the blocks in which the text is cut', () =>
  checkProperty(
    80,
    [texts(2500), fc.integer({ min: 1, max: 60 }), fc.integer({ min: 1, max: 900 }), fc.nat()],
    (text, minLength, blockLetters, seed) => {
      const [first, ...records] = cutIntoRecords(text, 2 + (seed % 9), seed);
      const options = {
        alphabet: seed % 2 ? 'dna' : 'text',
        minLength,
        ...(seed % 3 === 0 && { against: [first] }),
      };
      expect(repeatsWithin(2 ** 24, records, options, blockLetters).repeats).toEqual(
        repeatsByCounting(records, options),
      );
    },
  ));

test.each([
  ['within a text', {}],
  ['against a reference', { against: 'x'.repeat(100) }],
])('%s, the letters of what has no copy go to no partition', (_, more) => {
  const text = randomText(1_000_000);
  text.copyWithin(500_000, 0, 1000);
  const { routedBytes } = repeatsWithin(2 ** 28, text, { alphabet: 'dna', minLength: 100, ...more });
  expect(routedBytes).toBeLessThan(text.length / 4);
});

test.each(Object.keys(HARD_TEXTS))('%s, across blocks', (name) => {
  const records = [
    {
      name: 'r',
      letters: Uint8Array.of(...randomText(9000), ...HARD_TEXTS[name](30_000), ...randomText(9000)),
    },
  ];
  for (const options of [
    { minLength: 60, alphabet: 'dna' },
    { minLength: 40, keep: 'none', minCopies: 50 },
  ])
    expect(findRepeats(records, options)).toEqual(repeatsByCounting(records, options));
});

test('windows may be longer than a buffer', () => {
  const passage = latin1(randomText(50_000));
  expect(findRepeats(`x${passage}y${passage}z`, { minLength: 40_000 })).toEqual([
    { record: '1', start: 50_002, end: 100_002 },
  ]);
});

test('the copies of a passage are not compared window by window', () => {
  const passage = latin1(randomText(1000));
  const search = (copies, blockLetters) =>
    repeatsWithin(2 ** 20, Array(copies).fill(passage), { minLength: 50 }, blockLetters);
  const { steps, repeats } = search(5000, 2 ** 23);
  expect([steps, repeats.length]).toEqual([search(2).steps, 4999]);
  // The end of a block parts one segment, whose windows are then compared.
  expect(search(5000, 250_000).steps).toBeLessThan(20 * 100);
});

test('few of their segments go to a partition', () => {
  const { routedBytes } = repeatsWithin(2 ** 20, Array(5000).fill(latin1(randomText(1000))), {
    minLength: 50,
  });
  // All would take 25 MB. Two segments that share a slot push each other out, and so are always routed.
  expect(routedBytes).toBeLessThan(2_500_000);
});

test.each([
  ['a satellite', latin1(randomText(17))],
  ['a run of one letter', 'A'],
])('%s with scattered changes does not put each window aside', (_, unit) => {
  const [letters, random] = [bytes(unit.repeat(30_000 / unit.length)), seededRandom(2)];
  for (let change = 0; change < 60; change++) letters[random(letters.length)] = 'ACGT'.charCodeAt(random(4));
  const [records, options] = [[{ name: 'r', letters }], { minLength: 300 }];
  const { repeats, spooledBytes } = repeatsWithin(2 ** 17, records, options);
  expect(repeats).toEqual(repeatsByCounting(records, options));
  expect(spooledBytes).toBeLessThan(10 * letters.length);
});

test('windows with one key that are too many for the table are marked in several passes', () =>
  checkProperty(12, [fc.nat()], (seed) => {
    const random = seededRandom(seed);
    const some = (length) => Array.from({ length }, () => 'ACGT'[random(4)]).join('');
    const unit = some(56);
    const half = Array.from({ length: 100 }, () => unit + some(4)).join('');
    const records = [half, otherStrand(half.slice(1000, 2000)), half.slice(3000, 3500)].map((text, i) => ({
      name: `${i}`,
      letters: bytes(text),
    }));
    const more = [{}, { keep: 'none', minCopies: 3 }, { against: [records[1]] }][seed % 3];
    const options = { alphabet: 'dna', minLength: 100, ...more };
    expect(repeatsWithin(2 ** 16, records, options).repeats).toEqual(repeatsByCounting(records, options));
  }));

test('many copies that share only a part with a reference fit in little memory', () => {
  const passage = latin1(randomText(300));
  const { repeats } = repeatsWithin(2 ** 12, Array(2000).fill(passage), {
    minLength: 50,
    against: passage.slice(100, 160),
  });
  expect(repeats).toEqual(
    Array.from({ length: 2000 }, (_, i) => ({ record: `${i + 1}`, start: 100, end: 160 })),
  );
});

test('in prose, spans are those of the original', () => {
  const records = ['Die STRASSE, am Fluß!', 'Oh: die Straße\n  am  Fluss… (ja)'];
  expect(findRepeats(records, { minLength: 12, alphabet: 'prose', keep: 'none' })).toEqual([
    { record: '1', start: 0, end: 21 },
    { record: '2', start: 4, end: 27 },
  ]);
});

test.each([
  { minCopies: 1 },
  { keep: 'last' },
  { minLength: 0 },
  { strand: 'both' },
  { against: 'a', keep: 'none' },
])('%j is refused', (options) => {
  expect(() => findRepeats('abc', options)).toThrow(codedError('BAD_ARGUMENT'));
});
