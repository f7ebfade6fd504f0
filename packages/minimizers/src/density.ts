import { recordsOf, type Text } from '@bd-anchors/core-strings';
import { type MinimizerOptions, minimizers } from './minimizers';

/**
 * The number of minimizers divided by the number of letters, or 0 for an empty text. Each record is sampled
 * separately. Throws as `minimizers` does.
 */
export function minimizerDensity(text: Text, options: Omit<MinimizerOptions, 'onProgress'>): number {
  let [count, total] = [0, 0];
  for (const { letters } of recordsOf(text)) {
    count += minimizers(letters, options).length;
    total += letters.length;
  }
  return count / Math.max(1, total);
}
