// Patterns or queries on their way from a file to the output, in packed arrays with no string or object per record.
import { type PackedStrings, packStrings, sizeOf, sliceStrings, toBytes } from '@bd-anchors/core-strings';
import type { RecordBatch } from './batch';
import { kernel } from './kernel';

/** A batch of whole records, with packed names. */
export interface QueryBatch extends PackedStrings {
  /** The records' names, in UTF-8. */
  names: PackedStrings;
  /** The qualities, at the same offsets as the letters. Missing or invalid qualities start with a zero byte. */
  qualities?: Uint8Array;
}

export function toQueryBatch({ names, letters, offsets, qualities }: RecordBatch): QueryBatch {
  const packed = qualities && new Uint8Array(letters.length);
  qualities?.forEach((quality, i) => {
    // The lengths differ if letters were dropped.
    if (quality.length === offsets[i + 1] - offsets[i] && !/[^!-~]/.test(quality))
      packed?.set(toBytes(quality), offsets[i]);
  });
  return { names: packStrings(names), letters, offsets, qualities: packed };
}

/** The records `[from, to)`. Their bytes are not copied. */
export function sliceBatch(batch: QueryBatch, from: number, to: number): QueryBatch {
  if (from === 0 && to === sizeOf(batch)) return batch;
  const qualities = batch.qualities?.subarray(batch.offsets[from], batch.offsets[to]);
  return { ...sliceStrings(batch, from, to), names: sliceStrings(batch.names, from, to), qualities };
}

/** A hash of 53 bits for each string. None is 0. */
export function hashStrings(strings: PackedStrings): Float64Array {
  const count = sizeOf(strings);
  return kernel.run((exports, heap) => {
    const hashes = heap.allocate(8 * count);
    exports.hashStrings(heap.store(strings.letters), heap.store(strings.offsets), count, hashes);
    return new Float64Array(heap.allBytes.buffer, hashes, count).slice();
  });
}
