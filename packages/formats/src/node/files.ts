import { createReadStream } from 'node:fs';
import { readdir, realpath, stat } from 'node:fs/promises';
import path from 'node:path';
import { asIoError } from '@bd-anchors/core-strings/internal';
import type { ByteSource, Chunks } from '../byte-stream';
import { type ReadOptions, readRecordsWith, type RecordReader } from '../read-records';
import { nodeGunzip } from './gunzip';

const CHUNK_BYTES = 2 ** 18;

/** The bytes of a file, or of standard input for `-`. */
export async function* fileChunks(file: string): Chunks {
  try {
    yield* file === '-' ? process.stdin : createReadStream(file, { highWaterMark: CHUNK_BYTES });
  } catch (error) {
    throw asIoError(error, 'read', file);
  }
}

/** As in the main entry, with a gzip reader that takes bgzip and joined members. */
export function readRecords(source: ByteSource, options: ReadOptions = {}): Promise<RecordReader> {
  return readRecordsWith(nodeGunzip, source, options);
}

/** Opens a file of records, or standard input for `-`. */
export function openRecords(file: string, options: ReadOptions = {}): Promise<RecordReader> {
  return readRecords(fileChunks(file), { name: file, ...options });
}

async function walk(file: string, ancestors: string[], files: string[]): Promise<void> {
  try {
    const stats = await stat(file);
    if (!stats.isDirectory()) {
      // A pipe or device is read when it is named, but not when it is met in a folder.
      if (stats.isFile() || ancestors.length === 0) files.push(file);
      return;
    }
    const real = await realpath(file);
    if (ancestors.includes(real)) return;
    const prefix = file.endsWith(path.sep) ? file : file + path.sep;
    for (const name of await readdir(file)) await walk(prefix + name, [...ancestors, real], files);
  } catch (error) {
    throw asIoError(error, 'read', file);
  }
}

/** The files that a path stands for: itself, or all below a folder, sorted by path. Links are followed. */
export async function listFiles(input: string): Promise<string[]> {
  if (input === '-') return [input];
  const files: string[] = [];
  await walk(input, [], files);
  return files.sort();
}
