import { letterCounts } from '@bd-anchors/core-strings';

/** The bits of information in a byte of some strings, from how often each value occurs. */
export function entropyOf(strings: Uint8Array[]): number {
  const counts = letterCounts(strings);
  const total = counts.reduce((sum, count) => sum + count);
  return counts.reduce(
    (sum, count) => (count > 0 ? sum - (count / total) * Math.log2(count / total) : sum),
    0,
  );
}
