import { type Pieces, toBytes } from './bytes';
import { copyBytes } from './copy-bytes';

/** Regroups `pieces` into full blocks; only the last may be shorter. `nextBlock` supplies the buffer for each. */
export async function* inBlocks(
  pieces: Pieces,
  nextBlock: () => Uint8Array,
  signal?: AbortSignal,
): AsyncGenerator<Uint8Array> {
  let block: Uint8Array | undefined;
  let length = 0;
  for await (const piece of pieces) {
    signal?.throwIfAborted();
    for (let bytes = toBytes(piece), count; bytes.length > 0; bytes = bytes.subarray(count)) {
      block ??= nextBlock();
      count = Math.min(bytes.length, block.length - length);
      copyBytes(bytes.subarray(0, count), block, length);
      if ((length += count) < block.length) continue;
      yield block;
      [block, length] = [undefined, 0];
    }
  }
  if (block) yield block.subarray(0, length);
}
