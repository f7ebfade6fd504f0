// Writes a file on Node's own threads while this thread makes the next pieces.
import type { FileHandle } from 'node:fs/promises';
import { toBytes } from '@bd-anchors/core-strings';
import { awaitedLater, copyBytes, type Pieces } from '@bd-anchors/core-strings/internal';

const BLOCK_BYTES = 2 ** 20;
/** So many blocks are sent on to the disk while more are made, which leaves the last sync little to wait for. */
const FLUSHED_BLOCKS = 8;

/** The pieces in blocks. Two buffers take turns, so a block is valid until the one after the next is asked for. */
async function* inBlocks(pieces: Pieces, signal?: AbortSignal): AsyncGenerator<Uint8Array> {
  let [block, other, length] = [new Uint8Array(BLOCK_BYTES), new Uint8Array(BLOCK_BYTES), 0];
  for await (const piece of pieces) {
    signal?.throwIfAborted();
    for (let bytes = toBytes(piece), count; bytes.length > 0; bytes = bytes.subarray(count)) {
      count = Math.min(bytes.length, BLOCK_BYTES - length);
      copyBytes(bytes.subarray(0, count), block, length);
      if ((length += count) < BLOCK_BYTES) continue;
      yield block;
      [block, other, length] = [other, block, 0];
    }
  }
  yield block.subarray(0, length);
}

async function writeAll(file: FileHandle, bytes: Uint8Array): Promise<void> {
  for (let done = 0; done < bytes.length;) done += (await file.write(bytes, done)).bytesWritten;
}

/** Each piece need be valid only until the next is asked for. A file that `isKept` must still be synced. */
export async function writeBehind(
  file: FileHandle,
  pieces: Pieces,
  { isKept, signal }: { isKept: boolean; signal?: AbortSignal },
): Promise<void> {
  let [write, flush, isFlushing, unflushed] = [Promise.resolve(), Promise.resolve(), false, 0];
  for await (const block of inBlocks(pieces, signal)) {
    await write;
    write = awaitedLater(writeAll(file, block));
    if (!isKept || ++unflushed < FLUSHED_BLOCKS || isFlushing) continue;
    // The system reports a failed write-back only once, so no failure may be dropped.
    await flush;
    [unflushed, isFlushing] = [0, true];
    flush = awaitedLater(file.datasync().finally(() => (isFlushing = false)));
  }
  await write;
  await flush;
}
