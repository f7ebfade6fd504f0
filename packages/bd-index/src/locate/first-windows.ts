import { blockWindowsFor, createScanner } from '@bd-anchors/anchors/internal';
import { GrowingArray, withScratch } from '@bd-anchors/core-strings/internal';
import { minimizerLength } from '../kernel';
import type { Shard } from '../storage/shard';

/** For each anchor of a query, returns the start of the leftmost window that picks it, in ascending order. */
export function firstWindows(shard: Shard, query: Uint8Array): Uint32Array {
  const { parameters } = shard;
  const total = query.length - parameters.minLength + 1;
  if (total < 1) return new Uint32Array(0);
  const lookup = shard.lookup();
  const { heap, exports } = lookup;
  const blockWindows = Math.min(blockWindowsFor(parameters.minLength), total);
  const starts = new GrowingArray(Uint32Array);
  const seen = new Uint8Array(query.length);
  withScratch(heap, () => {
    const { scanner, segments } = createScanner(heap, parameters, blockWindows);
    const letters = lookup.storeFolded(query);
    for (let block = 0; block < total; block += blockWindows) {
      exports.sampleBlock(
        scanner.at,
        minimizerLength(parameters),
        letters + block,
        Math.min(blockWindows, total - block),
      );
      const windows = heap.words(segments.windows, segments.count);
      heap.words(segments.anchors, windows.length).forEach((anchor, segment) => {
        if (!seen[block + anchor]) starts.push(block + windows[segment]);
        seen[block + anchor] = 1;
      });
    }
  });
  return starts.take();
}
