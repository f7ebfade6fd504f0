import { anchorsByDefinition, bytes, codedError, latin1, randomText } from '@bd-anchors/oracles';
import { expect, test } from 'vitest';
import { anchorDensity, anchors, findOrder } from './index';

test('density samples each record on its own', () => {
  expect(anchorDensity(['aabaaabcbda', 'abaaa', 'abcd'], { minLength: 5 })).toBe(5 / 20);
  expect(anchorDensity([])).toBe(0);
});

test.each([0, 2])('a small alphabet gets the true optimum (r = %i)', (reduce) => {
  const text = randomText(400, 'aaabbc');
  const sizes = ['abc', 'acb', 'bac', 'bca', 'cab', 'cba'].map(
    (order) => anchorsByDefinition(text, { minLength: 8, reduce, order: bytes(order) }).length,
  );
  const { order, ...found } = findOrder(text, { minLength: 8, reduce });
  const expected = { anchors: Math.min(...sizes), anchorsInByteOrder: sizes[0] };
  expect(found).toEqual({ method: 'exhaustive', ordersTried: 6, sampleLetters: 400, ...expected });
  expect(anchors(text, { minLength: 8, reduce, order })).toHaveLength(found.anchors);
});

test("the gadget of the paper's hardness proof prefers b before a", () => {
  expect(latin1(findOrder('aabab'.repeat(9), { minLength: 4 }).order)).toBe('ba');
});

test('a large alphabet gets a local search on a sample, which counts on the whole', () => {
  const records = [randomText(60_000, 'aaaaaaaabcdefgh'), bytes('z')];
  const found = findOrder(records, { minLength: 32, sampleLetters: 20_000 });
  expect(found.method).toBe('local-search');
  expect(found.sampleLetters).toBeLessThan(30_000);
  expect(latin1(found.order.toSorted())).toBe('abcdefghz');
  expect(found.anchors).toBeLessThan(0.8 * found.anchorsInByteOrder);
  expect(anchors(records[0], { minLength: 32, order: found.order })).toHaveLength(found.anchors);
});

test('the randomized scheme has no order', () => {
  expect(() => findOrder('abc', { scheme: 'randomized' })).toThrow(
    codedError('BAD_ARGUMENT', /plain or reduced/),
  );
});
