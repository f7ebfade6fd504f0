/**
 * Replaces `values[i]` by the least of `values[i, i + width)`, wherever that range lies within `values`. O(n), by van
 * Herk and Gil-Werman: a window is a suffix of one block of `width` values and a prefix of the next.
 */
export function slideMinimum(values: Float64Array, width: number, scratch: Float64Array): void {
  const { length } = values;
  for (let start = 0; start < length; start += width) {
    const end = Math.min(start + width, length);
    for (let i = start, least = Infinity; i < end; i++)
      scratch[i] = least = values[i] < least ? values[i] : least;
    for (let i = end - 1, least = Infinity; i >= start; i--)
      values[i] = least = values[i] < least ? values[i] : least;
  }
  for (let i = 0; i + width <= length; i++) {
    const rest = scratch[i + width - 1];
    if (rest < values[i]) values[i] = rest;
  }
}
