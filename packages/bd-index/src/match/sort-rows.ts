// Sorts rows of three words: ascending by the first word, then ascending by the second, then descending by the third.

/** The insertion sort gives up after `first` moves, plus `each` for every row that it has inserted. */
const MOVES = { first: 2 ** 11, each: 2 };
const DIGIT_BITS = 11;

/** An insertion sort of the words `[from, to)`, for rows that are few or nearly in order. False if it gives up. */
function insertionSort(rows: Uint32Array, from: number, to: number): boolean {
  for (let next = from + 3, moves = MOVES.first; next < to; next += 3, moves += MOVES.each) {
    const first = rows[next];
    if (first > rows[next - 3]) continue;
    if (moves < 0) return false;
    const second = rows[next + 1];
    const third = rows[next + 2];
    let at = next;
    for (
      ;
      at > from && (rows[at - 3] - first || rows[at - 2] - second || third - rows[at - 1]) > 0;
      at -= 3, moves--
    )
      for (let field = 0; field < 3; field++) rows[at + field] = rows[at - 3 + field];
    rows[at] = first;
    rows[at + 1] = second;
    rows[at + 2] = third;
  }
  return true;
}

/** One pass of a radix sort. False, with nothing moved, if all rows have the same digit. */
function radixPass(from: Uint32Array, to: Uint32Array, field: number, shift: number): boolean {
  const [mask, flip] = [2 ** DIGIT_BITS - 1, field === 2 ? -1 : 0];
  const next = new Uint32Array(mask + 1);
  for (let at = field; at < from.length; at += 3) next[((from[at] ^ flip) >>> shift) & mask] += 3;
  if (next.includes(from.length)) return false;
  for (let digit = 0, sum = 0; digit <= mask; digit++) next[digit] = (sum += next[digit]) - next[digit];
  for (let at = 0; at < from.length; at += 3) {
    const target = (next[((from[at + field] ^ flip) >>> shift) & mask] += 3) - 3;
    to[target] = from[at];
    to[target + 1] = from[at + 1];
    to[target + 2] = from[at + 2];
  }
  return true;
}

/** Sorts the words `[from, to)`, whose rows agree before `field`. */
function sortFrom(rows: Uint32Array, from: number, to: number, field: number): void {
  if (insertionSort(rows, from, to)) return;
  let [sorted, spare]: Uint32Array[] = [rows.subarray(from, to), new Uint32Array(to - from)];
  for (let shift = 0; shift < 32; shift += DIGIT_BITS)
    if (radixPass(sorted, spare, field, shift)) [sorted, spare] = [spare, sorted];
  if (sorted.buffer !== rows.buffer) spare.set(sorted);
  for (let start = from, end = from; field < 2 && start < to; start = end) {
    while (end < to && rows[end + field] === rows[start + field]) end += 3;
    if (end - start > 3) sortFrom(rows, start, end, field + 1);
  }
}

/** Sorts the rows in place, and returns them. */
export function sortRows(rows: Uint32Array): Uint32Array {
  sortFrom(rows, 0, rows.length, 0);
  return rows;
}
