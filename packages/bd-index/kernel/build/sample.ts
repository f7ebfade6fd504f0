// Picks the positions to index: anchors or, for `MinimizerIndex`, each window's leftmost hashed minimizer.
// `minimizerLength` is the minimizer's k, or 0 for anchors.
import { firstAtMost, leastKey } from '@bd-anchors/anchors/kernel/least-key';
import { scanBlock, Scanner, windowAnchor } from '@bd-anchors/anchors/kernel/scan';
import { clearSegments, recordAnchor } from '@bd-anchors/anchors/kernel/segments';
import { word } from '@bd-anchors/core-strings/kernel/words';
import { karpRabinKeys } from '@bd-anchors/minimizers/kernel/index';

/** The index of the least hash among the `width` k-mers from `start`. The leftmost wins ties. */
// @inline
function leftmostLeast(hashes: usize, start: i32, width: i32): i32 {
  return firstAtMost<i32>(hashes, start, start + width, leastKey<i32>(hashes, start, start + width - 1));
}

/** The offset of the sampled position of one window. */
export function sampleWindow(scanner: Scanner, minimizerLength: i32, window: usize): i32 {
  if (minimizerLength == 0) return windowAnchor(scanner, window);
  const width = scanner.windowLength - minimizerLength + 1;
  karpRabinKeys(window, width, minimizerLength, scanner.keys);
  return leftmostLeast(scanner.keys, 0, width);
}

/** Samples a block of windows, and writes its segments to `scanner.segments`. */
export function sampleBlock(scanner: Scanner, minimizerLength: i32, block: usize, windows: i32): void {
  if (minimizerLength == 0) return scanBlock(scanner, block, windows);
  const hashes = scanner.keys;
  const width = scanner.windowLength - minimizerLength + 1;
  karpRabinKeys(block, windows + width - 1, minimizerLength, hashes);
  clearSegments(scanner.segments);
  for (let start = 0, pick = -1; start < windows;) {
    pick = pick < start ? leftmostLeast(hashes, start, width) : start + width - 1;
    recordAnchor(scanner.segments, start, pick);
    // The pick lasts until the first window without it, or until a smaller hash enters. None is below `MIN_VALUE`.
    const firstWithout = min(pick + 1, windows);
    const hash = word(hashes, pick);
    start =
      hash == i32.MIN_VALUE
        ? firstWithout
        : firstAtMost<i32>(hashes, start + width, firstWithout + width - 1, hash - 1) - width + 1;
  }
}
