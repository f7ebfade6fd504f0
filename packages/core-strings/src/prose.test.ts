import { createHash } from 'node:crypto';
import { bytes, checkProperty, proseOf, proseTexts } from '@bd-anchors/oracles';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { foldLetters } from './index';
import { foldProse, ProseFolder } from './prose';

const folded = (letters) => Buffer.from(foldLetters(letters, 'prose')).toString();

test.each([
  ['  Hello,\r\n  WORLD!  ', 'hello world'],
  ['cafe\u0301 CAFÉ', 'café café'],
  ['ﬁne Straße ẞ', 'fine strasse ss'],
  ['ΟΔΟΣ οδός ΐ', 'οδοσ οδόσ ΐ'],
  ['Привет—МИР', 'привет мир'],
  ['東京、ｶﾞ１２３。\u1112\u1161\u11ab', '東京ガ123 한'],
  ['soft\u00adware zero\u200bwidth e\u200d\u0301 ❤\ufe0f \ufeff', 'software zerowidth é'],
  ['第 1\n章 Unicode 15 の\nコ\nード', '第1章unicode 15のコード'],
  ['ภาษา ไท\nย ก\nิน', 'ภาษาไทยกิน'],
  ['½ x²', '1 2 x2'],
  ['…!', ''],
  [Uint8Array.of(0x61, 0xff, 0x62, 0xed, 0xa0, 0x80, 0x63, 0xc0, 0xaf, 0x64, 0xe2, 0x82), 'a b c d'],
  // Letters of Unicode 16, one with a case and one that NFKC changes.
  ['a\u{10d50}b\u{1ccd6}c', 'a b c'],
])('%j is %j', (original, expected) => {
  expect(folded(original)).toBe(expected);
});

test.each([
  [1, '58358f37ae8997d660037b4c04d8cd0cdfd96ef0ebf0a5917c852a1b7b4cbbc7'],
  [2, '6f4ee89578b9f946ed4c33b5cfb9101da71896e722b1930b2642910798a01a9e'],
])('what every character folds to in version %i never changes', (folding, hash) => {
  const all = Array.from({ length: 0x323b0 }, (_, point) =>
    point >> 11 === 0x1b ? '' : `${String.fromCodePoint(point)} `,
  );
  expect(
    createHash('sha256')
      .update(foldLetters(all.join(''), 'prose', folding))
      .digest('hex'),
  ).toBe(hash);
});

test('folding follows the definition, wherever the pieces are cut', () =>
  checkProperty(
    500,
    [proseTexts(40), fc.integer({ min: 1, max: 9 }), fc.constantFrom(1, 2)],
    (original, size, folding) => {
      const whole = foldProse(original, folding);
      expect(Buffer.from(whole.letters).toString()).toBe(proseOf(original, folding));
      const folder = new ProseFolder(folding);
      const joined = { letters: [], starts: [], ends: [] };
      for (let from = 0; from <= original.length; from += size) {
        const piece = folder.push(original.subarray(from, from + size), from + size > original.length);
        for (const column in joined) joined[column].push(...piece[column]);
      }
      for (const column in joined) expect(joined[column]).toEqual([...whole[column]]);
    },
  ));

test('a letter comes from its cluster, and a space from all that it stands for', () => {
  const { starts, ends } = foldProse(bytes('(ß, e\u0301)'));
  expect([[...starts], [...ends]]).toEqual([
    [1, 1, 3, 5, 5],
    [3, 3, 5, 8, 8],
  ]);
});

test('an ignorable character belongs to a letter only if a mark follows it', () => {
  const { starts, ends } = foldProse(bytes('a\u00adb\u00ad\u0301'));
  expect([[...starts], [...ends]]).toEqual([
    [0, 3, 3, 3],
    [1, 8, 8, 8],
  ]);
});
