// A comparison costs the query's length times the distance bound. So a long query is first answered within a small
// bound, which is doubled until there are enough answers. The time then follows the K-th distance, however poor the
// seeds are.

/** A shorter query costs little even without a bound. */
export const LONG_QUERY = 2048;
const FIRST_CAP = 128;

/** The distance bounds to try in turn for a query of `length` letters. The last is `maxDistance`. */
export function distanceCaps(length: number, maxDistance: number): number[] {
  const caps: number[] = [];
  for (let cap = FIRST_CAP; length >= LONG_QUERY && cap <= length / 4 && cap < maxDistance; cap *= 2)
    caps.push(cap);
  return [...caps, maxDistance];
}
