// Which positions are indexed: anchors or, for the baseline, each window's leftmost hashed minimizer.
import { firstAtMost, leastKey } from '@bd-anchors/anchors/kernel/keys';
import { keys, scanBlock, windowAnchor, windowLength } from '@bd-anchors/anchors/kernel/scan';
import { clearSegments, recordAnchor } from '@bd-anchors/anchors/kernel/segments';
import { word } from '@bd-anchors/core-strings/kernel/words';
import { karpRabinKeys } from '@bd-anchors/minimizers/kernel/index';

/** k, or 0 for anchors. */
export let minimizerLength = 0;
/** The letters that every pattern has on the side that is searched first. */
export let certainSide = 0;

export function chooseSample(length: i32, k: i32): void {
  minimizerLength = k;
  certainSide = k > 0 ? k : (length + 1) >> 1;
}

// @inline
function leftmostLeast(start: i32, width: i32): i32 {
  return firstAtMost(keys, start, start + width, leastKey(keys, start, start + width - 1));
}

/** The offset of the sampled position of one window. */
export function sampleWindow(window: usize): i32 {
  if (minimizerLength == 0) return windowAnchor(window);
  const width = windowLength - minimizerLength + 1;
  karpRabinKeys(window, width, minimizerLength, keys);
  return leftmostLeast(0, width);
}

/** Writes the segments of a block. */
export function sampleBlock(block: usize, windows: i32): void {
  if (minimizerLength == 0) return scanBlock(block, windows);
  const width = windowLength - minimizerLength + 1;
  karpRabinKeys(block, windows + width - 1, minimizerLength, keys);
  clearSegments();
  for (let start = 0, pick = -1; start < windows;) {
    pick = pick < start ? leftmostLeast(start, width) : start + width - 1;
    recordAnchor(start, pick);
    const leaves = min(pick + 1, windows);
    const key = word(keys, pick);
    start =
      key == i32.MIN_VALUE
        ? leaves
        : firstAtMost(keys, start + width, leaves + width - 1, key - 1) - width + 1;
  }
}
