import { recordsOf, type Text } from '@bd-anchors/core-strings';
import { type MinimizerOptions, minimizers } from './minimizers';

/** Minimizers for each letter of a text, whose records are sampled each on its own. 0 if it is empty. */
export function minimizerDensity(text: Text, options: Omit<MinimizerOptions, 'onProgress'>): number {
  let [count, total] = [0, 0];
  for (const { letters } of recordsOf(text)) {
    count += minimizers(letters, options).length;
    total += letters.length;
  }
  return count / Math.max(1, total);
}
