import { bytes, checkProperty } from '@bd-anchors/oracles';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Utf8Checker } from '../bytes/utf8';
import { hasDecomposedAccent } from './accents';
import { ByteSet } from './byte-set';

const byte = fc.integer({ min: 0, max: 255 });
const lengths = fc.constantFrom(5, 128, 333, 2 ** 16 + 3);

test('a set finds what a plain search finds', () =>
  checkProperty(300, [fc.array(byte), byte, fc.array(byte), lengths], (members, filler, end, length) => {
    const text = new Uint8Array(length + end.length).fill(filler);
    text.set(end, length);
    const includes = (one) => members.includes(one);
    expect(new ByteSet(includes).find(text)).toBe(text.find(includes));
  }));

test.each(['e\u0301', '\u1100\u1161', 'か\u3099'])('%s is seen to be decomposed wherever it lies', (pair) => {
  for (const before of [0, 11, 12, 13, 14, 15, ...[5, 4, 3, 2, 1].map((short) => 2 ** 16 - short)]) {
    const found = [pair, pair.normalize('NFC')].map((end) =>
      hasDecomposedAccent(bytes('x'.repeat(before) + end)),
    );
    expect(found).toEqual([true, false]);
  }
});

test('UTF-8 is judged as a decoder judges it, however it is cut', () => {
  const piece = fc.constantFrom(
    ...['a', 'é', '€', '😀'].map((char) => [...bytes(char)]),
    [0xe2],
    [0x80],
    [0xed, 0xa0, 0x80],
  );
  return checkProperty(
    1000,
    [fc.array(piece, { maxLength: 5 }), fc.integer({ min: 1, max: 9 })],
    (pieces, size) => {
      const [text, checker] = [Uint8Array.from(pieces.flat()), new Utf8Checker()];
      for (let at = 0; at < text.length; at += size) checker.accepts(text.subarray(at, at + size));
      expect(checker.complete).toBe(!new TextDecoder().decode(text).includes('\ufffd'));
    },
  );
});
