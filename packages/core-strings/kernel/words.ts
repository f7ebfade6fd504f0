// Arrays of 32-bit *words* and 64-bit *longs*, accessed by pointer and index.

// @inline
export function wordAddress(array: usize, index: i32): usize {
  return array + ((<usize>index) << 2);
}

// @inline
export function word(array: usize, index: i32): i32 {
  return load<i32>(wordAddress(array, index));
}

// @inline
export function setWord(array: usize, index: i32, value: i32): void {
  store<i32>(wordAddress(array, index), value);
}

/** Adds to a word and returns its old value. */
// @inline
export function addToWord(array: usize, index: i32, amount: i32): i32 {
  const old = word(array, index);
  setWord(array, index, old + amount);
  return old;
}

// @inline
export function clearWords(array: usize, count: i32): void {
  memory.fill(array, 0, (<usize>count) << 2);
}

/** Maps a 32-bit hash evenly onto `[0, range)`. The mask is needed: the compiler extends the sign of a loaded word. */
// @inline
export function scaleHash(hash: u32, range: i32): i32 {
  return <i32>((((<u64>hash) & 0xffffffff) * <u64>range) >> 32);
}

// @inline
export function longAddress(array: usize, index: i32): usize {
  return array + ((<usize>index) << 3);
}

// @inline
export function long(array: usize, index: i32): u64 {
  return load<u64>(longAddress(array, index));
}

// @inline
export function setLong(array: usize, index: i32, value: u64): void {
  store<u64>(longAddress(array, index), value);
}

// @inline
export function byte(array: usize, index: i32): i32 {
  return <i32>load<u8>(array + <usize>index);
}

/** Turns counts into the offsets at which each group starts, the first at `start`. */
export function countsToOffsets(counts: usize, length: i32, start: i32): void {
  for (let i = 0; i < length; i++) {
    const count = word(counts, i);
    setWord(counts, i, start);
    start += count;
  }
}

/** The first index in `[from, to)` of a sorted array whose word is at least `value`, or `to`. */
// @inline
export function lowerBound(array: usize, from: i32, to: i32, value: i32): i32 {
  while (from < to) {
    const middle = (from + to) >>> 1;
    const below = word(array, middle) < value;
    from = select<i32>(middle + 1, from, below);
    to = select<i32>(to, middle, below);
  }
  return from;
}

const GATHER_STEP = 4096;

function gatherStep(indexes: usize, from: i32, to: i32, values: usize): void {
  for (let i = from; i < to; i++) setWord(indexes, i, word(values, word(indexes, i)));
}

/** Replaces each of `count` indexes by the word that it picks from `values`. */
export function gather(indexes: usize, count: i32, values: usize): void {
  for (let from = 0; from < count; from += GATHER_STEP)
    gatherStep(indexes, from, min(from + GATHER_STEP, count), values);
}
