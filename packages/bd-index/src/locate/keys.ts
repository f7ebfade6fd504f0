// Shards with equal parameters look a pattern up under the same key. So the key is computed once, and each shard then
// rules out most absent patterns from its hash tables alone.
import type { PackedStrings } from '@bd-anchors/core-strings';
import { withScratch } from '@bd-anchors/core-strings/internal';
import { KEY_BYTES } from '../generated/kernel';
import { endOfPart, storePart } from './parts';
import type { Shard } from '../storage/shard';

/** The keys of a batch: for each pattern, one for each strand. */
export interface Keys {
  bytes: Uint8Array;
  strands: number;
}

const SIFTED_BYTES = 2 ** 15;

/** Computes the key of each strand of each pattern. No pattern may be shorter than a window. */
export function findKeys(shard: Shard, patterns: PackedStrings, bothStrands: boolean): Keys {
  const lookup = shard.lookup();
  const { heap, exports, state } = lookup;
  const [count, strands] = [patterns.offsets.length - 1, bothStrands ? 2 : 1];
  const bytes = new Uint8Array(KEY_BYTES * strands * count);
  for (let first = 0, end = 0; first < count; first = end) {
    end = endOfPart(patterns, first);
    withScratch(heap, () => {
      const { forward, mirror, offsets } = storePart(lookup, patterns, first, end, bothStrands);
      const size = KEY_BYTES * strands * (end - first);
      const keys = heap.allocate(size);
      exports.findKeys(state.at, forward, mirror, offsets, end - first, keys);
      bytes.set(heap.bytes(keys, size), KEY_BYTES * strands * first);
    });
  }
  return { bytes, strands };
}

/** Returns the ascending indexes of the patterns that may occur in the shard. All others are certainly absent. */
export function likelyPatterns(shard: Shard, { bytes, strands }: Keys): Uint32Array {
  const { heap, exports, state } = shard.lookup();
  return withScratch(heap, () => {
    const indexes = heap.allocate((4 * bytes.length) / KEY_BYTES / strands);
    const keys = heap.allocate(SIFTED_BYTES);
    let kept = 0;
    for (let from = 0; from < bytes.length; from += SIFTED_BYTES) {
      const chunk = bytes.subarray(from, from + SIFTED_BYTES);
      heap.allBytes.set(chunk, keys);
      kept += exports.siftKeys(
        state.at,
        keys,
        from / KEY_BYTES,
        chunk.length / KEY_BYTES,
        strands === 2,
        indexes + 4 * kept,
      );
    }
    return heap.words(indexes, kept).slice();
  });
}
