// Alignments count letters, but coordinates count bytes. In text beyond ASCII, and in prose, the two differ.
import type { CigarRun } from '@bd-anchors/core-strings';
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
 * The offset in the original at which each letter starts, and then where the last one ends. Punctuation at the ends of a
 * pattern is not searched for; at those of a hit, it stands for a space.
 */
function letterBounds(original: Uint8Array, isProse: boolean, isHit: boolean): number[] {
  if (!isProse) return [...letterStarts(original), original.length];
  const { letters, starts, ends } = foldProse(original);
  const bounds = [...letterStarts(letters).map((at) => starts[at]), ends.at(-1) ?? 0];
  if (isHit && bounds[0] > 0) bounds.unshift(0);
  if (isHit && bounds[bounds.length - 1] < original.length) bounds.push(original.length);
  return bounds;
}

/**
 * An alignment of a pattern to a hit, with every count in bytes of the two as they were given. Where the letters of a column
 * differ in size, the bytes that one has more are a gap.
 */
export function alignmentInBytes(
  runs: CigarRun[],
  pattern: Uint8Array,
  hit: Uint8Array,
  isProse: boolean,
): { runs: CigarRun[]; patternStart: number; patternEnd: number } {
  const [own, other] = [letterBounds(pattern, isProse, false), letterBounds(hit, isProse, true)];
  const inBytes: CigarRun[] = [];
  const add = (count: number, operation: string): void => {
    const last = inBytes.at(-1);
    if (last?.[1] === operation) last[0] += count;
    else if (count > 0) inBytes.push([count, operation]);
  };
  let [i, j] = [0, 0];
  for (const [count, operation] of runs) {
    for (let column = 0; column < count; column++) {
      const a = operation === 'D' || i + 1 >= own.length ? 0 : own[++i] - own[i - 1];
      const b = operation === 'I' || j + 1 >= other.length ? 0 : other[++j] - other[j - 1];
      add(Math.min(a, b), operation);
      add(Math.abs(a - b), a > b ? 'I' : 'D');
    }
  }
  const patternEnd = own[own.length - 1];
  // A hit may start or end within a character that folds to several letters.
  add(patternEnd - own[i], 'I');
  add(hit.length - other[j], 'D');
  return { runs: inBytes, patternStart: own[0], patternEnd };
}
