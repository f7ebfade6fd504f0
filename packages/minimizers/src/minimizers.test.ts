import {
  checkProperty,
  codedError,
  HARD_TEXTS,
  minimizersByDefinition,
  randomText,
  texts,
} from '@bd-anchors/oracles';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { minimizers } from './index';

test("the paper's values", () => {
  expect([...minimizers('aabaaabcbda', { w: 3, k: 3 })]).toEqual([0, 3, 4, 5, 6]);
  expect([...minimizers('abaaa', { w: 3, k: 3 })]).toEqual([2]);
});

test('on a run, minimizers keep every tie and winnowing one a window', () => {
  expect([...minimizers('aaaaaaaa', { w: 3, k: 2, scheme: 'minimizer-hash' })]).toEqual([
    0, 1, 2, 3, 4, 5, 6,
  ]);
  expect([...minimizers('aaaaaaaa', { w: 3, k: 2, scheme: 'winnowing' })]).toEqual([2, 5]);
});

describe.each(['minimizer-lex', 'minimizer-hash', 'winnowing'])('%s', (scheme) => {
  const sizes = fc.oneof(fc.integer({ min: 1, max: 6 }), fc.integer({ min: 1, max: 90 }));

  test('follows the definition', () =>
    checkProperty(300, [texts(400), sizes, sizes], (text, w, k) => {
      expect([...minimizers(text, { w, k, scheme })]).toEqual(minimizersByDefinition(text, { w, k, scheme }));
    }));

  test.each(Object.entries({ random: randomText, ...HARD_TEXTS }))('across blocks: %s', (_name, make) => {
    for (const [length, options] of [
      [2 ** 14 + 5, { w: 7, k: 4, scheme }],
      [34_000, { w: 9, k: 60, scheme }],
    ]) {
      expect(minimizers(make(length), options).join()).toBe(
        minimizersByDefinition(make(length), options).join(),
      );
    }
  });
});

test('hashing gives the density of a random order', () => {
  const found = minimizers(randomText(500_000), { w: 49, k: 16, scheme: 'minimizer-hash' });
  expect(found.length / (500_000 * (2 / 50))).toBeCloseTo(1, 1);
});

test.each([
  [{ w: 0, k: 3 }, /w must be a whole number from 1/],
  [{ w: 3, k: 0 }, /k must be a whole number from 1/],
  [{ w: 3 }, /k must be/],
  [{ w: 3, k: 3, scheme: 'plain' }, /minimizer-lex, minimizer-hash, winnowing/],
])('%j is refused', (options, message) => {
  expect(() => minimizers('abc', options)).toThrow(codedError('BAD_ARGUMENT', message));
});
