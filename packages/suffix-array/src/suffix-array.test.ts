import {
  anchorsByDefinition,
  bytes,
  checkProperty,
  codedError,
  HARD_TEXTS,
  latin1,
  seededRandom,
  sortByComparing,
  texts,
} from '@bd-anchors/oracles';
import { commonPrefixLength } from '@bd-anchors/core-strings';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { findInterval, lcpArray, sparseSuffixArray, suffixArray } from './index';
import { sortChosen } from './sorters';
import { selectFromFullOrder } from './sparse-sort';

const directions = fc.constantFrom('right', 'left');

function sample(text, oneIn, seed) {
  const random = seededRandom(seed);
  return [...Array(text.length + 1).keys()].filter(() => random(oneIn) === 0);
}

test('banana', () => {
  const order = suffixArray('banana');
  expect([...order]).toEqual([5, 3, 1, 0, 4, 2]);
  expect([...lcpArray('banana', order)]).toEqual([0, 1, 3, 0, 0, 2]);
  expect(findInterval('banana', order, 'ana')).toEqual({ start: 1, end: 3 });
});

test('the suffix array and its LCP array equal those found by comparing', () =>
  checkProperty(1000, [fc.oneof(texts(12), texts(600))], (text) => {
    const order = suffixArray(text);
    expect([...order]).toEqual(sortByComparing(text, text.keys()));
    const shared = order.map((at, i) =>
      i ? commonPrefixLength(text.subarray(at), text.subarray(order[i - 1])) : 0,
    );
    expect(lcpArray(text, order)).toEqual(shared);
  }));

test('any positions are sorted, by either route', () =>
  checkProperty(500, [texts(1500), fc.integer({ min: 1, max: 9 }), directions], (text, oneIn, direction) => {
    const positions = sample(text, oneIn, text.length);
    const expected = sortByComparing(text, positions, direction);
    expect([...sparseSuffixArray(text, positions.toReversed(), { direction })]).toEqual(expected);
    expect([...selectFromFullOrder(text, Uint32Array.from(positions), direction === 'left')]).toEqual(
      expected,
    );
  }));

test('anchors are sorted, however soon ties are linked', () =>
  checkProperty(
    500,
    [texts(1500), fc.integer({ min: 1, max: 24 }), directions],
    (text, minLength, direction) => {
      const positions = anchorsByDefinition(text, { minLength });
      const { order } = sortChosen(text, Uint32Array.from(positions), {
        left: direction === 'left',
        horizon: minLength + 1,
        bucketItems: 2 ** (text.length % 10),
      });
      expect([...order]).toEqual(sortByComparing(text, positions, direction));
    },
  ));

describe.each(Object.entries(HARD_TEXTS))('%s', (_name, make) => {
  const text = make(100_000);

  test.each([false, true])('anchors take linear comparisons and few rounds (left: %s)', (left) => {
    const positions = Uint32Array.from(anchorsByDefinition(text, { minLength: 16 }));
    const { order, rounds } = sortChosen(text, positions, {
      left,
      horizon: 17,
      budget: 20 * text.length + 5000 * 100,
    });
    expect(rounds).toBeLessThan(20);
    expect(order).toEqual(selectFromFullOrder(text, positions, left));
  });

  test('a sample that cannot be linked is still sorted', () => {
    const positions = sample(text, 20, 1);
    expect([...sparseSuffixArray(text, positions)]).toEqual(sortByComparing(text, positions));
  });
});

test('the sparse sort gives up at its budget', () => {
  const text = HARD_TEXTS['short period'](100_000);
  expect(
    sortChosen(text, Uint32Array.from(sample(text, 20, 1)), {
      left: false,
      horizon: 64,
      budget: text.length,
    }),
  ).toBeUndefined();
});

test('an interval holds exactly the positions with the pattern beside them', () =>
  checkProperty(500, [texts(300), fc.nat(), fc.nat(12), directions], (text, at, length, direction) => {
    const pattern = text.slice(at % (text.length + 1)).slice(0, length);
    if (at % 3 === 0) pattern[0] ^= 2;
    const order = sparseSuffixArray(text, sample(text, 2, at), { direction });
    const { start, end } = findInterval(text, order, pattern, { direction });
    const method = direction === 'right' ? 'startsWith' : 'endsWith';
    expect(order.slice(start, end)).toEqual(
      order.filter((position) => latin1(text)[method](latin1(pattern), position)),
    );
  }));

test('a Buffer is left as it was', () => {
  const text = Buffer.from('abc');
  selectFromFullOrder(text, Uint32Array.of(1), true);
  expect(text.toString()).toBe('abc');
});

test.each([
  [() => sparseSuffixArray('abc', [1, 1]), /distinct/],
  [() => sparseSuffixArray('abc', [4]), /from 0 to 3/],
  [() => sparseSuffixArray('abc', [0], { direction: 'up' }), /right, left/],
  [() => lcpArray(bytes('abc'), Uint32Array.of(0, 0, 1)), /full suffix array/],
])('bad arguments are refused (%#)', (call, message) => {
  expect(call).toThrow(codedError('BAD_ARGUMENT', message));
});
