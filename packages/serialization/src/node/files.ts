import { readSync } from 'node:fs';
import { type FileHandle, open } from 'node:fs/promises';
import { setImmediate } from 'node:timers/promises';
import type { BdIndex } from '@bd-anchors/bd-index';
import { BdError, type ProgressOptions } from '@bd-anchors/core-strings';
import { asIoError } from '@bd-anchors/core-strings/internal';
import type { RandomAccess } from '../frames';
import { decodeIndex, deserializeIndex, encodeIndex } from '../index-file';
import { writeAtomically } from './atomic-write';

export interface FileOptions extends ProgressOptions {
  signal?: AbortSignal;
}

/** Saves an index. If this fails or is aborted, an older file at `path` is untouched. */
export async function saveIndex(index: BdIndex, path: string, options: FileOptions = {}): Promise<void> {
  await writeAtomically(path, encodeIndex(index, options), options.signal);
}

function randomAccess(file: FileHandle, name: string, size: number): RandomAccess {
  let buffer = new Uint8Array(0);
  const read = (position: number, length: number): Uint8Array => {
    if (buffer.length < length) buffer = new Uint8Array(length);
    for (let filled = 0; filled < length;) {
      const count = readSync(file.fd, buffer, filled, length - filled, position + filled);
      if (count === 0) throw new BdError('DAMAGED_INDEX', `${name} shrank while it was read; try again`);
      filled += count;
    }
    return buffer.subarray(0, length);
  };
  return { name, size, read };
}

/** Opens a saved index. Every byte is checked, and nothing is sorted. */
export async function loadIndex(path: string, options: FileOptions = {}): Promise<BdIndex> {
  let file: FileHandle | undefined;
  try {
    file = await open(path);
    const stats = await file.stat();
    if (!stats.isFile()) return deserializeIndex(await file.readFile(options), { ...options, name: path });
    const steps = decodeIndex(randomAccess(file, path, stats.size), options);
    for (;;) {
      options.signal?.throwIfAborted();
      const step = steps.next();
      if (step.done) return step.value;
      await setImmediate();
    }
  } catch (error) {
    throw asIoError(error, 'read', path);
  } finally {
    await file?.close();
  }
}
