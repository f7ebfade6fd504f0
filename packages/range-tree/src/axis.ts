import { badArgument } from './errors';

type Coordinates = Int32Array | Float64Array;

function lowerBound(sorted: Coordinates, value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Turns the coordinates on one axis into distinct ranks. */
export class Axis {
  /** `sorted` is undefined if the coordinates are a permutation of 0 to n − 1, and so equal their ranks. */
  private constructor(
    private readonly size: number,
    private readonly sorted: Coordinates | undefined,
  ) {}

  /** Builds the axis and ranks each point. Equal coordinates rank in the order of their points. */
  static of(name: string, values: ArrayLike<number>): { axis: Axis; ranks: Uint32Array } {
    const size = values.length;
    const ranks = new Uint32Array(size);
    const seen = new Uint8Array(size);
    let fitsInt32 = true;
    for (let point = 0; point < size; point++) {
      const value = values[point];
      if (!Number.isSafeInteger(value))
        throw badArgument(`${name}[${point}] must be a safe integer, not ${value}`);
      fitsInt32 &&= value === (value | 0);
      if (value >= 0 && value < size) seen[(ranks[point] = value)] = 1;
    }
    if (!seen.includes(0)) return { axis: new Axis(size, undefined), ranks };

    const sorted = (fitsInt32 ? new Int32Array(values) : new Float64Array(values)).sort();
    const repeats = new Uint32Array(size);
    for (let point = 0; point < size; point++) {
      const first = lowerBound(sorted, values[point]);
      ranks[point] = first + repeats[first]++;
    }
    return { axis: new Axis(size, sorted), ranks };
  }

  get byteLength(): number {
    return this.sorted?.byteLength ?? 0;
  }

  /** The number of points whose coordinate is below `bound`. */
  rank(bound: number): number {
    if (typeof bound !== 'number' || Number.isNaN(bound))
      throw badArgument(`a bound must be a number, not ${bound}`);
    return this.sorted ? lowerBound(this.sorted, bound) : Math.max(0, Math.min(Math.ceil(bound), this.size));
  }
}
