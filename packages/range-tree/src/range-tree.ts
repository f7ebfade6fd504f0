import { Axis } from './axis';
import { badArgument } from './errors';
import { WaveletMatrix } from './wavelet-matrix';

/** The points with `xStart <= x < xEnd` and `yStart <= y < yEnd`. A bound may be infinite. */
export interface Rectangle {
  xStart: number;
  xEnd: number;
  yStart: number;
  yEnd: number;
}

const MAX_POINTS = 2 ** 31 - 1;

/**
 * Counts and reports the points of a fixed set that lie in a rectangle. Coordinates are integers, and may repeat.
 * O(n) space; O(n log n) time to build.
 */
export class RangeTree {
  /** The number of points. */
  readonly size: number;
  readonly #x: Axis;
  readonly #y: Axis;
  /** The y ranks, in the order of the x ranks. */
  readonly #matrix: WaveletMatrix;
  readonly #pointsByY: Uint32Array;

  /**
   * Point `i` is `(xs[i], ys[i])`. The arrays are not kept. Throws `BAD_ARGUMENT` if their lengths differ or a
   * coordinate is not a safe integer.
   */
  constructor(xs: ArrayLike<number>, ys: ArrayLike<number>) {
    if (!(xs?.length <= MAX_POINTS) || xs.length !== ys?.length) {
      throw badArgument(`xs and ys must be arrays of one length, at most ${MAX_POINTS}`);
    }
    this.size = xs.length;
    const [x, y] = [Axis.of('xs', xs), Axis.of('ys', ys)];
    const yByX = new Uint32Array(this.size);
    this.#pointsByY = new Uint32Array(this.size);
    for (let point = 0; point < this.size; point++) {
      yByX[x.ranks[point]] = y.ranks[point];
      this.#pointsByY[y.ranks[point]] = point;
    }
    [this.#x, this.#y] = [x.axis, y.axis];
    this.#matrix = new WaveletMatrix(yByX);
  }

  /** The memory that the tree's arrays take, in bytes. */
  get byteLength(): number {
    return this.#x.byteLength + this.#y.byteLength + this.#matrix.byteLength + this.#pointsByY.byteLength;
  }

  /** Counts the points in a rectangle, in O(log n) time. Throws `BAD_ARGUMENT` if a bound is missing or NaN. */
  count({ xStart, xEnd, yStart, yEnd }: Rectangle): number {
    const from = this.#x.rank(xStart);
    const to = this.#x.rank(xEnd);
    const below = this.#matrix.countBelow(from, to, this.#y.rank(yStart));
    return Math.max(0, this.#matrix.countBelow(from, to, this.#y.rank(yEnd)) - below);
  }

  /** The indexes of the k points in a rectangle, in no set order. O(log n + k). Throws as `count` does. */
  report({ xStart, xEnd, yStart, yEnd }: Rectangle): number[] {
    const found: number[] = [];
    const [x, y] = [this.#x, this.#y];
    this.#matrix.collect(x.rank(xStart), x.rank(xEnd), y.rank(yStart), y.rank(yEnd), this.#pointsByY, found);
    return found;
  }
}
