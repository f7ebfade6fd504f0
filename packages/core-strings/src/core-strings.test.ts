import {
  anchorsByDefinition,
  checkProperty,
  codedError,
  fold,
  latin1,
  otherStrand,
  texts,
} from '@bd-anchors/oracles';
import { expect, test } from 'vitest';
import { copyBytes } from './copy-bytes';
import {
  compareBytes,
  detectAlphabet,
  foldLetters,
  leastRotation,
  packStrings,
  recordsOf,
  reverseComplement,
  toBytes,
} from './index';
import { Heap } from './internal';

test('the least rotation is the leftmost smallest', () =>
  checkProperty(1000, [texts(60)], (text) => {
    const [expected = 0] = text.length > 0 ? anchorsByDefinition(text, { minLength: text.length }) : [];
    expect(leastRotation(Uint8Array.of(9, ...text, 0), 1, text.length)).toBe(expected);
  }));

test('bytes compare as Buffer compares them', () =>
  checkProperty(500, [texts(6, ['AC']), texts(6, ['AC'])], (a, b) => {
    expect(Math.sign(compareBytes(a, b))).toBe(Buffer.compare(a, b));
  }));

test('every byte is folded and complemented by the rules', () => {
  const all = Uint8Array.from(Array(256).keys());
  for (const alphabet of ['dna', 'protein', 'text'])
    expect(latin1(foldLetters(all, alphabet))).toBe(fold(all, alphabet));
  expect(latin1(reverseComplement(all))).toBe(otherStrand(fold(all, 'dna')));
  expect(latin1(reverseComplement('acguRYKMBDHVNSW'))).toBe('WSNBDHVKMRYACGT');
});

test.each([
  ['ACGTNNNNacgu', 'dna'],
  ['ACGTRYACGT--XXXXXXXXXXXXXXX', 'dna'],
  ['RYKMSWBDHVN'.repeat(10), 'dna'],
  ['', 'dna'],
  ['MKVLAAGIVGLLLAQ*', 'protein'],
  ['MKVRRSWD', 'protein'],
])('%s is %s', (sample, alphabet) => {
  expect(detectAlphabet(sample)).toBe(alphabet);
});

test('records without a name are named by their place', () => {
  const names = (text) => [...recordsOf(text)].map(({ name }) => name);
  expect(names('abc')).toEqual(['1']);
  expect(names(['a', { name: 'x', letters: 'b' }, Uint8Array.of(1)])).toEqual(['1', 'x', '3']);
});

test('strings are packed as UTF-8', () => {
  const { letters, offsets } = packStrings(['é', '', Uint8Array.of(7)]);
  expect([[...letters], [...offsets]]).toEqual([
    [0xc3, 0xa9, 7],
    [0, 2, 2, 3],
  ]);
});

test.each([
  () => toBytes('\ud83d'),
  () => toBytes(42),
  () => [...recordsOf(null)],
  () => [...recordsOf([{ name: 'x' }])],
  () => packStrings('abc'),
  () => packStrings({ letters: new Uint8Array(2), offsets: Uint32Array.of(0, 3) }),
  () => packStrings({ letters: new Uint8Array(2), offsets: Uint32Array.of(2, 1) }),
  () => leastRotation(new Uint8Array(3), 2, 2),
])('bad arguments are refused (%#)', (call) => {
  expect(call).toThrow(codedError('BAD_ARGUMENT'));
});

test('a heap keeps its contents as it grows, and refuses more than it can address', () => {
  const heap = new Heap();
  const pointer = heap.store(Uint32Array.of(1, 2));
  heap.allocate(10_000_000);
  expect([...heap.words(pointer, 2)]).toEqual([1, 2]);
  expect(() => heap.allocate(2 ** 32)).toThrow(codedError('OUT_OF_MEMORY'));
});

test('bytes are copied to and from shared memory at any alignment', () => {
  const source = Uint8Array.from({ length: 3000 }, (_, i) => i % 251);
  for (let at = 0; at < 9; at++) {
    const [shared, back] = [new Uint8Array(new SharedArrayBuffer(3020)).subarray(2), new Uint8Array(3020)];
    copyBytes(source, shared, at);
    copyBytes(shared.subarray(at, at + 3001), back, 1);
    expect([...back]).toEqual([0, ...source, ...Array(19).fill(0)]);
    expect(() => copyBytes(source, shared, at + 19)).toThrow(RangeError);
  }
});
