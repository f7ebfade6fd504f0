import { readSync } from 'node:fs';
import { type FileHandle, open } from 'node:fs/promises';
import { setImmediate } from 'node:timers/promises';
import type { BdIndex } from '@bd-anchors/bd-index';
import { indexFromImage, type IndexImage } from '@bd-anchors/bd-index/internal';
import { type AsyncOptions, BdError } from '@bd-anchors/core-strings';
import { asIoError } from '@bd-anchors/core-strings/internal';
import type { RandomAccess } from '../frames';
import { bytesAsSource, encodeIndex, readOnlyShard } from '../index-file';
import { writeAtomically } from './atomic-write';

/** Saves an index. If this fails or is aborted, an older file at `path` is untouched. */
export async function saveIndex(index: BdIndex, path: string, options: AsyncOptions = {}): Promise<void> {
  await writeAtomically(path, encodeIndex(index, options), options.signal);
}

function readFully({ fd }: FileHandle, name: string, into: Uint8Array, position: number): Uint8Array {
  for (let filled = 0; filled < into.length;) {
    let count;
    try {
      count = readSync(fd, into, filled, into.length - filled, position + filled);
    } catch (error) {
      throw asIoError(error, 'read', name);
    }
    if (count === 0) throw new BdError('DAMAGED_INDEX', `${name} shrank while it was read; try again`);
    filled += count;
  }
  return into;
}

export interface OpenFile extends RandomAccess {
  close(): Promise<void>;
}

/** Opens a file for reading at any place. A pipe is read into memory. */
export async function openFile(name: string): Promise<OpenFile> {
  let opened: FileHandle | undefined;
  try {
    const file = (opened = await open(name));
    const stats = await file.stat();
    const close = (): Promise<void> => file.close();
    if (!stats.isFile()) return { ...bytesAsSource(await file.readFile(), name), close };
    let buffer = new Uint8Array(0);
    const read = (position: number, length: number): Uint8Array => {
      if (buffer.length < length) buffer = new Uint8Array(length);
      return readFully(file, name, buffer.subarray(0, length), position);
    };
    return { name, size: stats.size, read, close };
  } catch (error) {
    await opened?.close();
    throw asIoError(error, 'read', name);
  }
}

/** Reads a shard of a file of `total` bytes, and lets other work run between its chunks. */
export async function finishReading(
  steps: Generator<number, IndexImage>,
  total: number,
  { signal, onProgress }: AsyncOptions,
): Promise<IndexImage> {
  for (;;) {
    signal?.throwIfAborted();
    const step = steps.next();
    if (step.done) return step.value;
    onProgress?.({ phase: 'read', done: step.value, total });
    await setImmediate();
  }
}

/** Opens a saved index of one shard. Every byte is checked, and nothing is sorted. */
export async function loadIndex(path: string, options: AsyncOptions = {}): Promise<BdIndex> {
  const file = await openFile(path);
  try {
    return indexFromImage(await finishReading(readOnlyShard(file), file.size, options));
  } finally {
    await file.close();
  }
}
