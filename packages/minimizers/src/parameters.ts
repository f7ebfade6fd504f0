import { LIMITS } from '@bd-anchors/core-strings';
import { checkInteger } from '@bd-anchors/core-strings/internal';

/** A window is `w` consecutive k-mers, and so ℓ = w + k − 1 letters. */
export interface WindowShape {
  /** The number of k-mers in a window; at least 1. */
  w: number;
  /** The length of a k-mer; at least 1. */
  k: number;
}

/** Checks `w` and `k`, and returns the window length ℓ. */
export function checkWindowShape(shape: WindowShape): number {
  const w = checkInteger('w', shape?.w, 1, LIMITS.minLength);
  return w + checkInteger('k', shape.k, 1, LIMITS.minLength - w + 1) - 1;
}
