/** One level in this many keeps a full copy of the values. That makes at most five copies, so space stays linear. */
const LEVELS_PER_COPY = 7;
/** The last bits of a value get no levels: a node there has so few values that they are scanned. */
const LEAF_BITS = 5;
/** A node with at most this many values is scanned, if its level has a copy. */
const SCAN_LIMIT = 128;

function popCount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** One bit of each value. The next level has the values with a 0 here first, and then those with a 1. */
interface Level {
  /** A bit vector with rank support. Each 32 values have two words: the number of ones before them, and their bits. */
  words: Int32Array;
  zeros: number;
}

function onesBefore({ words }: Level, index: number): number {
  const at = (index >>> 5) << 1;
  return words[at] + popCount(words[at + 1] & ~(-1 << index));
}

/** Builds the level for `bit`, and partitions `values` stably by that bit into `next`. */
function buildLevel(values: Uint32Array, bit: number, next: Uint32Array): Level {
  const words = new Int32Array(2 * ((values.length >>> 5) + 1));
  for (let index = 0; index < values.length; index++)
    words[((index >>> 5) << 1) + 1] |= ((values[index] >>> bit) & 1) << index;
  let ones = 0;
  for (let at = 0; at < words.length; at += 2) {
    words[at] = ones;
    ones += popCount(words[at + 1]);
  }
  const zeros = values.length - ones;
  for (let index = 0, low = 0, high = zeros; index < values.length; index++) {
    const one = (values[index] >>> bit) & 1;
    next[low + ((high - low) & -one)] = values[index];
    high += one;
    low += 1 - one;
  }
  return { words, zeros };
}

/** A permutation of 0 to n − 1, searchable by a range of indexes and a range of values. All ranges are half-open. */
export class WaveletMatrix {
  readonly #bits: number;
  readonly #levels: Level[] = [];
  /** For each level that has a copy, the values in its order. The order after the last level is always kept. */
  readonly #copies: (Uint32Array | undefined)[] = [];

  /** Keeps `values` without copying it. */
  constructor(values: Uint32Array) {
    this.#bits = Math.max(LEAF_BITS, 32 - Math.clz32(values.length));
    for (let bit = this.#bits - 1; bit >= LEAF_BITS; bit--) {
      const next = new Uint32Array(values.length);
      this.#copies.push(this.#levels.length % LEVELS_PER_COPY === 0 ? values : undefined);
      this.#levels.push(buildLevel(values, bit, next));
      values = next;
    }
    this.#copies.push(values);
  }

  get byteLength(): number {
    const arrays = [...this.#copies, ...this.#levels.map(({ words }) => words)];
    return arrays.reduce((sum, array) => sum + (array?.byteLength ?? 0), 0);
  }

  /** How many of the values at indexes `[from, to)` are below `bound`, which is at most n. */
  countBelow(from: number, to: number, bound: number): number {
    const levels = this.#levels;
    let count = 0;
    let depth = 0;
    for (; depth < levels.length && from < to; depth++) {
      const level = levels[depth];
      const onesFrom = onesBefore(level, from);
      const onesTo = onesBefore(level, to);
      if ((bound >>> (this.#bits - 1 - depth)) & 1) {
        count += to - from - (onesTo - onesFrom);
        from = level.zeros + onesFrom;
        to = level.zeros + onesTo;
      } else {
        from -= onesFrom;
        to -= onesTo;
      }
    }
    const leaves = this.#copies[levels.length] as Uint32Array;
    for (let index = from; index < to; index++) count += Number(leaves[index] < bound);
    return count;
  }

  /** Appends `labels[value]` to `found` for each value in `[low, high)` at indexes `[from, to)`. */
  collect(from: number, to: number, low: number, high: number, labels: Uint32Array, found: number[]): void {
    const visit = (depth: number, start: number, end: number, least: number): void => {
      const beyond = least + ((1 << (this.#bits - depth)) >>> 0);
      if (start >= end || least >= high || beyond <= low) return;
      const values = this.#copies[depth];
      if (values && (end - start <= SCAN_LIMIT || (least >= low && beyond <= high))) {
        for (let index = start; index < end; index++) {
          if (values[index] >= low && values[index] < high) found.push(labels[values[index]]);
        }
        return;
      }
      const level = this.#levels[depth];
      const onesStart = onesBefore(level, start);
      const onesEnd = onesBefore(level, end);
      visit(depth + 1, start - onesStart, end - onesEnd, least);
      visit(depth + 1, level.zeros + onesStart, level.zeros + onesEnd, (least + beyond) / 2);
    };
    visit(0, from, to, 0);
  }
}
