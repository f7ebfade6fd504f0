// Optimal alignments in O(distance) memory, from furthest-reaching diagonals (Ukkonen; Landau and Vishkin).
/** Marks a diagonal on which no cell is reached. It is low enough that adding 1 changes nothing. */
const UNREACHED = -(2 ** 30);

/**
 * For each diagonal (letters of `b` used minus letters of `a` used), the most letters of `a` that `edits` edits can
 * cover, going forward or backward. Diagonal d is at index `d + edits + 1`. O(edits²) steps plus the matches.
 */
function furthestReach(a: Uint32Array, b: Uint32Array, edits: number, backward: boolean): Int32Array {
  const [aStart, bStart, step] = backward ? [a.length - 1, b.length - 1, -1] : [0, 0, 1];
  const reach = new Int32Array(2 * edits + 3).fill(UNREACHED);
  const middle = edits + 1;
  reach[middle] = -1;
  for (let used = 0; used <= edits; used++) {
    let below = UNREACHED;
    for (let diagonal = Math.max(-used, -a.length); diagonal <= Math.min(used, b.length); diagonal++) {
      const here = reach[middle + diagonal];
      const limit = Math.min(a.length, b.length - diagonal);
      let i = Math.min(limit, Math.max(here + 1, below, reach[middle + diagonal + 1] + 1));
      while (i < limit && a[aStart + step * i] === b[bStart + step * (i + diagonal)]) i++;
      reach[middle + diagonal] = i;
      below = here;
    }
  }
  return reach;
}

/** The length of the longest suffix of `b` that is within `distance` of `a`. No suffix may be nearer than that. */
export function longestSuffixWithin(a: Uint32Array, b: Uint32Array, distance: number): number {
  return (
    a.length + furthestReach(a, b, distance, true).findLastIndex((used) => used === a.length) - distance - 1
  );
}

/** Emits an alignment by divide and conquer: it splits where searches from both ends meet, each with half the edits. */
function trace(
  a: Uint32Array,
  b: Uint32Array,
  distance: number,
  emit: (operation: string, count: number) => void,
): void {
  if (distance <= 1) {
    let shared = 0;
    while (shared < a.length && a[shared] === b[shared]) shared++;
    emit('=', shared);
    emit(a.length === b.length ? 'X' : a.length > b.length ? 'I' : 'D', distance);
    emit('=', Math.max(a.length, b.length) - shared - distance);
    return;
  }
  const [first, second] = [distance >> 1, (distance + 1) >> 1];
  const [ahead, behind] = [furthestReach(a, b, first, false), furthestReach(a, b, second, true)];
  const meeting = ahead.findIndex(
    (i, at) => i + behind[b.length - a.length - (at - first - 1) + second + 1] >= a.length,
  );
  const [i, j] = [ahead[meeting], ahead[meeting] + meeting - first - 1];
  trace(a.subarray(0, i), b.subarray(0, j), first, emit);
  trace(a.subarray(i), b.subarray(j), second, emit);
}

/** An optimal alignment of two strings whose edit distance is `distance`. `I` is a letter that only `a` has. */
export function cigarOf(a: Uint32Array, b: Uint32Array, distance: number): string {
  const runs: { operation: string; count: number }[] = [];
  trace(a, b, distance, (operation, count) => {
    const last = runs.at(-1);
    if (last?.operation === operation) last.count += count;
    else if (count > 0) runs.push({ operation, count });
  });
  return runs.map(({ operation, count }) => count + operation).join('');
}
