import { blockWindowsFor } from '@bd-anchors/anchors/internal';
import { GrowingArray } from '@bd-anchors/core-strings/internal';
import type { BdIndex } from './bd-index';
import { engineOf } from './pattern-index';

/** For each anchor of a query, the start of the leftmost window that has it. They rise. */
export function firstWindows(index: BdIndex, query: Uint8Array): Uint32Array {
  const total = query.length - index.info.minLength + 1;
  if (total < 1) return new Uint32Array(0);
  const engine = engineOf(index);
  const { heap, exports } = engine;
  const blockWindows = Math.min(blockWindowsFor(index.info.minLength), total);
  const starts = new GrowingArray(Uint32Array);
  const seen = new Uint8Array(query.length);
  engine.withBlockScan(blockWindows, () => {
    const letters = engine.storeFolded(query);
    for (let block = 0; block < total; block += blockWindows) {
      exports.sampleBlock(letters + block, Math.min(blockWindows, total - block));
      const windows = heap.words(exports.segmentWindows.value >>> 0, exports.segmentCount.value);
      heap.words(exports.segmentAnchors.value >>> 0, windows.length).forEach((anchor, segment) => {
        if (!seen[block + anchor]) starts.push(block + windows[segment]);
        seen[block + anchor] = 1;
      });
    }
  });
  return starts.take();
}
