// Writes a file on Node's own threads while this thread makes the next pieces.
import type { FileHandle } from 'node:fs/promises';
import { deferRejection, inBlocks, type Pieces } from '@bd-anchors/core-strings/internal';

const BLOCK_BYTES = 2 ** 20;
/** A background sync starts after this many blocks, which leaves the final sync little to wait for. */
const FLUSHED_BLOCKS = 8;

async function writeAll(file: FileHandle, bytes: Uint8Array): Promise<void> {
  for (let done = 0; done < bytes.length;) done += (await file.write(bytes, done)).bytesWritten;
}

/**
 * Writes `pieces`, each of which need be valid only until the next is asked for. With `isKept` the data is synced along
 * the way, but the caller must still sync at the end.
 */
export async function writeBehind(
  file: FileHandle,
  pieces: Pieces,
  { isKept, signal }: { isKept: boolean; signal?: AbortSignal },
): Promise<void> {
  let [write, flush, isFlushing, unflushed] = [Promise.resolve(), Promise.resolve(), false, 0];
  // One block is filled while the other is written.
  const blocks = [new Uint8Array(BLOCK_BYTES), new Uint8Array(BLOCK_BYTES)];
  for await (const block of inBlocks(pieces, () => blocks.reverse()[0], signal)) {
    await write;
    write = deferRejection(writeAll(file, block));
    if (!isKept || ++unflushed < FLUSHED_BLOCKS || isFlushing) continue;
    // The system reports a failed write-back only once, so no failure may be dropped.
    await flush;
    [unflushed, isFlushing] = [0, true];
    flush = deferRejection(file.datasync().finally(() => (isFlushing = false)));
  }
  await write;
  await flush;
}
