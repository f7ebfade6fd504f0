// Alignment with affine gap costs (Gotoh), under the default scores of vsearch, in which gaps at the ends cost little.
import type { CigarRun } from '@bd-anchors/core-strings';

const [MATCH, MISMATCH] = [2, -4];
/** A gap of n letters costs `first` and then n - 1 times `further`. */
const INNER_GAP = { first: 20, further: 2 };
const END_GAP = { first: 2, further: 1 };
const UNREACHED = -(2 ** 30);
/** The traceback takes a byte for each cell. */
const MAX_CELLS = 2 ** 26;

/** Traceback flags of a cell: where its best score came from, and whether each kind of gap extends through it. */
const [FROM_INSERTION, FROM_DELETION, INSERTION_GOES_ON, DELETION_GOES_ON] = [1, 2, 4, 8];

function traceBack(a: Uint32Array, b: Uint32Array, flagsAt: (i: number, j: number) => number): CigarRun[] {
  const runs: CigarRun[] = [];
  let operation = '';
  for (let [i, j] = [a.length, b.length]; i > 0 || j > 0;) {
    const flags = flagsAt(i, j);
    operation ||=
      flags & FROM_DELETION ? 'D' : flags & FROM_INSERTION ? 'I' : a[i - 1] === b[j - 1] ? '=' : 'X';
    const last = runs.at(-1);
    if (last?.[1] === operation) last[0]++;
    else runs.push([1, operation]);
    if (operation !== 'D') i--;
    if (operation !== 'I') j--;
    if (!(flags & (operation === 'I' ? INSERTION_GOES_ON : operation === 'D' ? DELETION_GOES_ON : 0)))
      operation = '';
  }
  return runs.reverse();
}

/**
 * The best global alignment in a band that extends `slack` beyond the diagonals of the table's two corners. `I` is a
 * letter that only `a` has. O(|a| (slack + ||a| - |b||)) time and bytes; returns `undefined` above `MAX_CELLS`.
 */
export function alignAffine(a: Uint32Array, b: Uint32Array, slack: number): CigarRun[] | undefined {
  const [below, above] = [slack + Math.max(0, a.length - b.length), slack + Math.max(0, b.length - a.length)];
  const width = Math.min(b.length, below + above) + 1;
  if ((a.length + 1) * width > MAX_CELLS) return undefined;
  const trace = new Uint8Array((a.length + 1) * width);
  const best = new Int32Array(b.length + 1).fill(UNREACHED);
  const inserting = new Int32Array(b.length + 1).fill(UNREACHED);
  for (let i = 0; i <= a.length; i++) {
    const [from, to] = [Math.max(0, i - below), Math.min(b.length, i + above)];
    const { first: deletionFirst, further: deletionFurther } =
      i === 0 || i === a.length ? END_GAP : INNER_GAP;
    const [letter, row] = [i > 0 ? a[i - 1] : -1, i * width - from];
    let diagonal = from > 0 ? best[from - 1] : UNREACHED;
    let left = UNREACHED;
    let deleting = UNREACHED;
    for (let j = from; j <= to; j++) {
      const gap = j === 0 || j === b.length ? END_GAP : INNER_GAP;
      let score = j > 0 ? diagonal + (letter === b[j - 1] ? MATCH : MISMATCH) : i === 0 ? 0 : UNREACHED;
      let flags = 0;
      diagonal = best[j];
      let insertion = inserting[j] - gap.further;
      if (insertion > diagonal - gap.first) flags |= INSERTION_GOES_ON;
      else insertion = diagonal - gap.first;
      deleting -= deletionFurther;
      if (deleting > left - deletionFirst) flags |= DELETION_GOES_ON;
      else deleting = left - deletionFirst;
      if (insertion > score) flags |= FROM_INSERTION;
      score = Math.max(score, insertion);
      if (deleting > score) flags |= FROM_DELETION;
      best[j] = left = Math.max(score, deleting);
      inserting[j] = insertion;
      trace[row + j] = flags;
    }
  }
  return traceBack(a, b, (i, j) => trace[i * width + j - Math.max(0, i - below)]);
}

/**
 * The `slack` that `alignAffine` needs for strings at a given edit distance. Leaving the corners' diagonals and coming
 * back costs two edits a letter. But a distance near that of unrelated strings no longer bounds how far the two ends
 * may overhang.
 */
export function slackFor(distance: number, length: number): number {
  return distance < length / 3 ? (distance >> 1) + INNER_GAP.first : distance;
}
