import { createReadStream, fstatSync } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { asIoError, descriptorOf } from '@bd-anchors/core-strings/internal';
import type { ByteRanges, ByteSource, Chunks } from '../bytes/byte-stream';
import { checkReadSpelling, type ReadOptions, type RecordReader } from '../read-options';
import { inspect, readInspected } from '../read-records';
import { displayPath, systemPath } from './file-names';
import { nodeGunzip } from './gunzip';

export const CHUNK_BYTES = 2 ** 18;

/** The bytes of a file, or of standard input for `-`. */
export async function* fileChunks(file: string): Chunks {
  try {
    const fd = file === '-' ? 0 : descriptorOf(file);
    const socket = fd !== undefined && fstatSync(fd).isSocket() ? { fd, autoClose: false } : {};
    if (file === '-' || socket.fd === 0) yield* process.stdin;
    else yield* createReadStream(systemPath(file), { highWaterMark: CHUNK_BYTES, ...socket });
  } catch (error) {
    throw asIoError(error, 'read', displayPath(file));
  }
}

/** Random access to a file. Reads are few and long, so each opens the file anew, and nothing is left to close. */
export function fileRanges(file: string, size: number, onRead?: (bytes: number) => void): ByteRanges {
  async function read(start: number, end: number): Promise<Uint8Array<ArrayBuffer>> {
    const bytes = new Uint8Array(Math.max(0, Math.min(end, size) - start));
    const handle = await open(systemPath(file));
    try {
      for (let filled = 0; filled < bytes.length;) {
        const { bytesRead } = await handle.read(bytes, filled, bytes.length - filled, start + filled);
        if (bytesRead === 0) return bytes.slice(0, filled);
        filled += bytesRead;
      }
    } finally {
      await handle.close();
    }
    onRead?.(bytes.length);
    return bytes;
  }
  const fail = (error: unknown): never => {
    throw asIoError(error, 'read', displayPath(file));
  };
  return { size, read: (start, end) => read(start, end).catch(fail) };
}

/**
 * Opens the records in bytes, a string or a stream. It works like `readRecords` of the main entry point, and also reads
 * bgzip and concatenated gzip members.
 */
export async function readRecords(source: ByteSource, options: ReadOptions = {}): Promise<RecordReader> {
  checkReadSpelling(options);
  return readInspected(await inspect(source, options, { gunzip: nodeGunzip }));
}

/**
 * Opens a file of records, or standard input for `-`. It works like `readRecords`, and `name` defaults to the path.
 * Parquet is read from a file one row group at a time.
 *
 * @throws A `BdError` if the file cannot be read, and in the same cases as `readRecords`.
 */
export async function openRecords(file: string, options: ReadOptions = {}): Promise<RecordReader> {
  checkReadSpelling(options);
  const stats = file === '-' ? undefined : await stat(systemPath(file)).catch(() => undefined);
  const platform = { gunzip: nodeGunzip, ranges: stats?.isFile() ? fileRanges(file, stats.size) : undefined };
  return readInspected(await inspect(fileChunks(file), { name: displayPath(file), ...options }, platform));
}
