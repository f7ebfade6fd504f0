// A comparison costs the length times its bound. So a long query is first answered within a small distance, and
// that is doubled until there are enough answers. Its time then follows the K-th distance, however poor its seeds.

/** A shorter query costs little even without a bound. */
export const LONG_QUERY = 2048;
const FIRST_CAP = 128;

/** The bounds to try in turn for a query of some length. The last is `maxDistance`. */
export function distanceCaps(length: number, maxDistance: number): number[] {
  const caps: number[] = [];
  for (let cap = FIRST_CAP; length >= LONG_QUERY && cap <= length / 4 && cap < maxDistance; cap *= 2)
    caps.push(cap);
  return [...caps, maxDistance];
}
