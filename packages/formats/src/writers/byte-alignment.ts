// Alignments count letters, but coordinates count bytes. In text beyond ASCII, and in prose, the two differ.
import type { CigarRun, ProseFolding } from '@bd-anchors/core-strings';
import { foldProse } from '@bd-anchors/core-strings/internal';
import { isUtf8 } from '../bytes/utf8';

/** Where each letter of UTF-8 starts. A byte that is not UTF-8 is a letter. */
function letterStarts(bytes: Uint8Array): number[] {
  const starts: number[] = [];
  for (let at = 0; at < bytes.length;) {
    const size = bytes[at] < 0xc2 ? 1 : Math.clz32(~(bytes[at] << 24));
    starts.push(at);
    at += size > 1 && at + size <= bytes.length && isUtf8(bytes.subarray(at, at + size)) ? size : 1;
  }
  return starts;
}

/**
 * The offset in `original` at which each letter starts, followed by the end of the last letter. In prose, punctuation
 * at either end of a pattern is left out; at either end of a hit, it counts as one space.
 */
function letterBounds(original: Uint8Array, folding: ProseFolding | undefined, isHit: boolean): number[] {
  if (!folding) return [...letterStarts(original), original.length];
  const { letters, starts, ends } = foldProse(original, folding);
  const bounds = [...letterStarts(letters).map((at) => starts[at]), ends.at(-1) ?? 0];
  if (isHit && bounds[0] > 0) bounds.unshift(0);
  if (isHit && bounds[bounds.length - 1] < original.length) bounds.push(original.length);
  return bounds;
}

/**
 * Converts the alignment of a pattern to a hit from letters to bytes of the original strings. Where two aligned letters
 * differ in size, the extra bytes become a gap. `folding` is set for prose.
 */
export function alignmentInBytes(
  runs: CigarRun[],
  pattern: Uint8Array,
  hit: Uint8Array,
  folding: ProseFolding | undefined,
): { runs: CigarRun[]; patternStart: number; patternEnd: number } {
  const [patternBounds, hitBounds] = [
    letterBounds(pattern, folding, false),
    letterBounds(hit, folding, true),
  ];
  const inBytes: CigarRun[] = [];
  const add = (count: number, operation: string): void => {
    const last = inBytes.at(-1);
    if (last?.[1] === operation) last[0] += count;
    else if (count > 0) inBytes.push([count, operation]);
  };
  let [i, j] = [0, 0];
  for (const [count, operation] of runs) {
    for (let column = 0; column < count; column++) {
      const a =
        operation === 'D' || i + 1 >= patternBounds.length ? 0 : patternBounds[++i] - patternBounds[i - 1];
      const b = operation === 'I' || j + 1 >= hitBounds.length ? 0 : hitBounds[++j] - hitBounds[j - 1];
      add(Math.min(a, b), operation);
      add(Math.abs(a - b), a > b ? 'I' : 'D');
    }
  }
  const patternEnd = patternBounds[patternBounds.length - 1];
  // A hit may start or end within a character that folds to several letters.
  add(patternEnd - patternBounds[i], 'I');
  add(hit.length - hitBounds[j], 'D');
  return { runs: inBytes, patternStart: patternBounds[0], patternEnd };
}
