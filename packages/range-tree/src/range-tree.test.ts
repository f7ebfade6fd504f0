import { checkProperty, codedError, seededRandom } from '@bd-anchors/oracles';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { RangeTree } from './index';
import { WaveletMatrix } from './wavelet-matrix';

const ALL = { xStart: -Infinity, xEnd: Infinity, yStart: -Infinity, yEnd: Infinity };
const sizes = fc.oneof(fc.nat(70), fc.constantFrom(32, 64, 4095, 4096, 4097), fc.nat(9000));
const spreads = fc.constantFrom('permutation', 1, 5, 1000, 2 ** 32, 2 ** 53);

function coordinates(size, spread, random) {
  if (spread !== 'permutation')
    return Float64Array.from({ length: size }, () => random(spread) - Math.floor(spread / 2));
  const keys = Array.from({ length: size }, () => random(size));
  return Uint32Array.from(keys.keys()).sort((a, b) => keys[a] - keys[b]);
}

test('counts and reports equal those of a filter', () =>
  checkProperty(200, [sizes, spreads, spreads, fc.nat()], (size, xSpread, ySpread, seed) => {
    const random = seededRandom(seed);
    const [xs, ys] = [coordinates(size, xSpread, random), coordinates(size, ySpread, random)];
    const tree = new RangeTree(xs, ys);
    const bound = (values) =>
      (values[random(size)] ?? 0) + [0, 0, 1, -1, 0.5, Infinity, -Infinity][random(7)];
    for (let query = 0; query < 20; query++) {
      const box = { xStart: bound(xs), xEnd: bound(xs), yStart: bound(ys), yEnd: bound(ys) };
      const inside = [...xs.keys()].filter(
        (i) => xs[i] >= box.xStart && xs[i] < box.xEnd && ys[i] >= box.yStart && ys[i] < box.yEnd,
      );
      expect(
        tree
          .report(box)
          .sort((a, b) => a - b)
          .join(),
      ).toBe(inside.join());
      expect(tree.count(box)).toBe(inside.length);
    }
  }));

test('counting does not enumerate, and space is linear', () => {
  const random = seededRandom(1);
  const tree = new RangeTree(coordinates(200_000, 1000, random), coordinates(200_000, 1000, random));
  const collect = vi.spyOn(WaveletMatrix.prototype, 'collect');
  expect(tree.count(ALL)).toBe(200_000);
  expect(collect).not.toHaveBeenCalled();
  expect(tree.byteLength / tree.size).toBeLessThan(32);
});

test.each([
  [() => new RangeTree([1], [1, 2]), /one length/],
  [() => new RangeTree([1.5], [1]), /xs\[0\] must be a safe integer/],
  [() => new RangeTree([1], [NaN]), /ys\[0\]/],
  [() => new RangeTree([1], [1]).count({ ...ALL, yEnd: undefined }), /bound must be a number/],
])('bad arguments are refused (%#)', (call, message) => {
  expect(call).toThrow(codedError('BAD_ARGUMENT', message));
});
