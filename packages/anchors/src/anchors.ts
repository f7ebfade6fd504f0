import { type Letters, type ProgressOptions, toBytes } from '@bd-anchors/core-strings';
import { GrowingArray, lettersPresent } from '@bd-anchors/core-strings/internal';
import { BlockScan } from './anchor-stream';
import { type AnchorOptions, checkAnchorOptions, fitToText } from './parameters';

const PROGRESS_STEP = 2 ** 20;
const HEADROOM = 1.25;

/**
 * The positions that some window of `text` picks as its anchor: 0-based, ascending and distinct. A text shorter than
 * ℓ has none. The scheme defaults to `plain`, or to `reduced` if `reduce` is given.
 *
 * Takes O(n) time on typical, periodic and Fibonacci texts, and memory for one block beside the result. Throws
 * `BAD_ARGUMENT` for invalid options, and `LIMIT_EXCEEDED` for a text longer than `LIMITS.letters`.
 */
export function anchors(text: Letters, options: AnchorOptions & ProgressOptions = {}): Uint32Array {
  const letters = toBytes(text);
  const checked = checkAnchorOptions(options, 'sample');
  const scan = new BlockScan(fitToText(checked, () => lettersPresent([letters])));
  const found = new GrowingArray(Uint32Array);
  for (let done = 0; done < letters.length;) {
    scan.push(letters.subarray(done, done + PROGRESS_STEP), (settled) => found.append(settled));
    // Estimate the total from the first step. Space that is never written costs nothing, and growing costs a copy.
    if (done === 0) found.reserve(Math.ceil(found.length * HEADROOM * (letters.length / PROGRESS_STEP)));
    done = Math.min(done + PROGRESS_STEP, letters.length);
    options.onProgress?.({ phase: 'sample', done, total: letters.length });
  }
  found.append(scan.end());
  const all = found.view();
  return all.buffer.byteLength > HEADROOM ** 2 * all.byteLength || letters.length < PROGRESS_STEP
    ? all.slice()
    : all;
}
