import { closeSync, openSync, readSync } from 'node:fs';
import { asIoError } from '@bd-anchors/core-strings/internal';
import type { ByteSource, Chunks } from '../bytes/byte-stream';
import type { ReadOptions } from '../read-options';
import { inspect, type Inspected } from '../read-records';
import { displayPath, systemPath } from './file-names';
import { CHUNK_BYTES, fileChunks, fileRanges } from './files';
import { nodeGunzip } from './gunzip';
import type { ListedFile } from './walk';

/**
 * Reads a small file in one call, which is several times cheaper than a stream. Returns undefined if the file is large,
 * or has changed size since it was listed.
 */
function readSmallFile({ path, size = Infinity }: ListedFile): Uint8Array | undefined {
  if (size > CHUNK_BYTES) return undefined;
  let descriptor: number | undefined;
  try {
    descriptor = openSync(systemPath(path), 'r');
    const bytes = Buffer.allocUnsafe(size + 1);
    return readSync(descriptor, bytes) === size ? bytes.subarray(0, size) : undefined;
  } catch (error) {
    throw asIoError(error, 'read', displayPath(path));
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

async function* metered(chunks: Chunks, onRead: (bytes: number) => void): Chunks {
  for await (const chunk of chunks) {
    onRead(chunk.length);
    yield chunk;
  }
}

/** Opens a file and detects its format. `chunks` are its bytes, if it is open already. */
export async function inspectFile(
  file: ListedFile,
  options: ReadOptions,
  onRead: (bytes: number) => void,
  chunks?: Chunks,
): Promise<Inspected> {
  const small = chunks ? undefined : readSmallFile(file);
  if (small) onRead(small.length);
  const source: ByteSource = small ?? metered(chunks ?? fileChunks(file.path), onRead);
  const ranges = small || file.size === undefined ? undefined : fileRanges(file.path, file.size, onRead);
  return inspect(source, { ...options, name: displayPath(file.path) }, { gunzip: nodeGunzip, ranges });
}
