// Sorts rows of three words: by rising first, then by rising second, and then by falling third.

/** Fewer rows are sorted by comparison. */
const MANY_ROWS = 512;
const DIGIT_BITS = 11;

function byComparison(rows: Uint32Array): Uint32Array {
  const places = new Uint32Array(rows.length / 3).map((_, row) => 3 * row);
  places.sort((a, b) => rows[a] - rows[b] || rows[a + 1] - rows[b + 1] || rows[b + 2] - rows[a + 2]);
  return rows.map((_, at) => rows[places[Math.floor(at / 3)] + (at % 3)]);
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

/** `rows` is used up. */
export function sortRows(rows: Uint32Array): Uint32Array {
  if (rows.length <= 3) return rows;
  if (rows.length < 3 * MANY_ROWS) return byComparison(rows);
  let spare: Uint32Array = new Uint32Array(rows.length);
  for (const field of [2, 1, 0])
    for (let shift = 0; shift < 32; shift += DIGIT_BITS)
      if (deal(rows, spare, field, shift)) [rows, spare] = [spare, rows];
  return rows;
}
