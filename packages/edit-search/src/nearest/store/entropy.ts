import { letterCounts } from '@bd-anchors/core-strings';

/** The Shannon entropy of the strings' bytes, in bits per byte. */
export function entropyOf(strings: Uint8Array[]): number {
  const counts = letterCounts(strings);
  const total = counts.reduce((sum, count) => sum + count);
  return counts.reduce(
    (sum, count) => (count > 0 ? sum - (count / total) * Math.log2(count / total) : sum),
    0,
  );
}
