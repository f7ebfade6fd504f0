// Sorts rows of three words: by rising first, then by rising second, and then by falling third.

/** An insertion sort gives up once it has moved this many rows, and so many more for each that it has placed. */
const MOVES = { first: 2 ** 11, each: 2 };
const DIGIT_BITS = 11;

/** An insertion sort of the words `[from, to)`, for rows that are few or nearly in order. False if it gives up. */
function byComparison(rows: Uint32Array, from: number, to: number): boolean {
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
function deal(from: Uint32Array, to: Uint32Array, field: number, shift: number): boolean {
  const [mask, flip] = [2 ** DIGIT_BITS - 1, field === 2 ? -1 : 0];
  const next = new Uint32Array(mask + 1);
  for (let at = field; at < from.length; at += 3) next[((from[at] ^ flip) >>> shift) & mask] += 3;
  if (next.includes(from.length)) return false;
  for (let digit = 0, sum = 0; digit <= mask; digit++) next[digit] = (sum += next[digit]) - next[digit];
  for (let at = 0; at < from.length; at += 3) {
    const place = (next[((from[at + field] ^ flip) >>> shift) & mask] += 3) - 3;
    to[place] = from[at];
    to[place + 1] = from[at + 1];
    to[place + 2] = from[at + 2];
  }
  return true;
}

/** Sorts the words `[from, to)`, whose rows agree before `field`. */
function sortFrom(rows: Uint32Array, from: number, to: number, field: number): void {
  if (byComparison(rows, from, to)) return;
  let [own, other]: Uint32Array[] = [rows.subarray(from, to), new Uint32Array(to - from)];
  for (let shift = 0; shift < 32; shift += DIGIT_BITS)
    if (deal(own, other, field, shift)) [own, other] = [other, own];
  if (own.buffer !== rows.buffer) other.set(own);
  for (let start = from, end = from; field < 2 && start < to; start = end) {
    while (end < to && rows[end + field] === rows[start + field]) end += 3;
    if (end - start > 3) sortFrom(rows, start, end, field + 1);
  }
}

/** In place. */
export function sortRows(rows: Uint32Array): Uint32Array {
  sortFrom(rows, 0, rows.length, 0);
  return rows;
}
