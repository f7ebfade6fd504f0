// Writes a file on Node's own threads while this thread makes the next pieces.
import type { FileHandle } from 'node:fs/promises';
import { awaitedLater, inBlocks, type Pieces } from '@bd-anchors/core-strings/internal';

const BLOCK_BYTES = 2 ** 20;
/** So many blocks are sent on to the disk while more are made, which leaves the last sync little to wait for. */
const FLUSHED_BLOCKS = 8;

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
  // One block is filled while the other is written.
  const blocks = [new Uint8Array(BLOCK_BYTES), new Uint8Array(BLOCK_BYTES)];
  for await (const block of inBlocks(pieces, () => blocks.reverse()[0], signal)) {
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
