import { letterCounts, type ProgressOptions, recordsOf, type Text } from '@bd-anchors/core-strings';
import { BlockScan } from './anchor-stream';
import { type AnchorOptions, type AnchorParameters, checkAnchorOptions, fitToText } from './parameters';

export function lettersOf(text: Text): Uint8Array[] {
  return Array.from(recordsOf(text), ({ letters }) => letters);
}

export function totalLength(records: Uint8Array[]): number {
  return records.reduce((sum, { length }) => sum + length, 0);
}

export function countAnchors(
  records: Uint8Array[],
  parameters: AnchorParameters,
  { onProgress }: ProgressOptions = {},
): number {
  const scan = new BlockScan(parameters);
  const total = totalLength(records);
  let [count, done] = [0, 0];
  for (const letters of records) {
    scan.push(letters, (settled) => (count += settled.length));
    count += scan.end().length;
    onProgress?.({ phase: 'sample', done: (done += letters.length), total });
  }
  return count;
}

/**
 * The number of anchors divided by the number of letters, or 0 for an empty text. Each record is sampled separately.
 * Has the defaults and errors of `anchors`.
 */
export function anchorDensity(text: Text, options: AnchorOptions & ProgressOptions = {}): number {
  const records = lettersOf(text);
  const parameters = fitToText(checkAnchorOptions(options, 'sample'), () => letterCounts(records));
  return countAnchors(records, parameters, options) / Math.max(1, totalLength(records));
}
