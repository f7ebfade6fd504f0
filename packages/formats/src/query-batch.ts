// Patterns or queries on their way from a file to the output. Nothing here is a string or an object for each of them.
import { type PackedStrings, packStrings, sizeOf, sliceStrings, toBytes } from '@bd-anchors/core-strings';
import type { RecordBatch } from './batch';
import { kernel } from './kernel';

/** Whole records. */
export interface QueryBatch extends PackedStrings {
  /** In UTF-8. */
  names: PackedStrings;
  /** At the offsets of the letters. Those of a record that has none, or broken ones, start with a zero. */
  qualities?: Uint8Array;
}

export function toQueryBatch({ names, letters, offsets, qualities }: RecordBatch): QueryBatch {
  const packed = qualities && new Uint8Array(letters.length);
  qualities?.forEach((own, i) => {
    // Letters may have been dropped.
    if (own.length === offsets[i + 1] - offsets[i] && !/[^!-~]/.test(own))
      packed?.set(toBytes(own), offsets[i]);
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
