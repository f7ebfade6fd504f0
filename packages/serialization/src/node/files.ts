import { createReadStream, fstatSync, readSync, unlinkSync } from 'node:fs';
import { type FileHandle, open } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { BdIndex } from '@bd-anchors/bd-index';
import { indexOf, type Shard } from '@bd-anchors/bd-index/internal';
import { type AsyncOptions, BdError } from '@bd-anchors/core-strings';
import { asIoError, descriptorOf } from '@bd-anchors/core-strings/internal';
import type { RandomAccess } from '../frames';
import { bytesAsSource, encodeIndex, readSingleShard } from '../index-file';
import { writeAtomically } from './atomic-write';
import { temporaryFileError, temporaryName } from './temporary-file';
import { writeBehind } from './write-behind';

/**
 * Saves an index as a `.bda` file, atomically: if this fails or is aborted, an older file at `path` is untouched.
 *
 * @throws BdError `IO_ERROR` if the file cannot be written.
 */
export async function saveIndex(index: BdIndex, path: string, options: AsyncOptions = {}): Promise<void> {
  await writeAtomically(path, encodeIndex(index, options), options.signal);
}

/** An open file as plain data, so that any thread can read it. */
export interface Descriptor {
  fd: number;
  name: string;
  size: number;
}

function readFully({ fd, name }: Descriptor, into: Uint8Array, position: number): Uint8Array {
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
  /** Missing if the bytes are in memory. */
  descriptor?: Descriptor;
  close(): Promise<void>;
}

export function descriptorAsSource(descriptor: Descriptor): RandomAccess {
  let buffer = new Uint8Array(0);
  const read = (position: number, length: number): Uint8Array => {
    if (buffer.length < length) buffer = new Uint8Array(length);
    return readFully(descriptor, buffer.subarray(0, length), position);
  };
  return { name: descriptor.name, size: descriptor.size, read };
}

function asOpenFile(file: FileHandle, name: string, size: number): OpenFile {
  const descriptor = { fd: file.fd, name, size };
  const source = descriptorAsSource(descriptor);
  return {
    ...source,
    descriptor,
    read(position, length) {
      // The descriptor's number may have been reused for another file.
      if (file.fd < 0) throw new BdError('BAD_ARGUMENT', `${name} is closed; open it again`);
      return source.read(position, length);
    },
    close: () => file.close(),
  };
}

/** Opens a file for random access. A pipe or a socket is read into memory. */
export async function openFile(path: string): Promise<OpenFile> {
  const fd = descriptorOf(path);
  const name = fd === 0 ? 'standard input' : path;
  let file: FileHandle | undefined;
  try {
    const isSocket = fd !== undefined && fstatSync(fd).isSocket();
    const stats = isSocket ? undefined : await (file = await open(path)).stat();
    if (file && stats?.isFile()) return asOpenFile(file, name, stats.size);
    const stream =
      file?.createReadStream() ?? (fd === 0 ? process.stdin : createReadStream('', { fd, autoClose: false }));
    return { ...bytesAsSource(Buffer.concat(await stream.toArray()), name), close: async () => undefined };
  } catch (error) {
    await file?.close();
    throw asIoError(error, 'read', name);
  }
}

/** Writes and opens a temporary file. It is unlinked at once, so nothing is left however the process ends. */
export async function writeTemporary(
  pieces: Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
  title = 'the temporary index',
): Promise<OpenFile> {
  const name = join(tmpdir(), temporaryName());
  let file: FileHandle | undefined;
  try {
    file = await open(name, 'wx+', 0o600);
    unlinkSync(name);
    await writeBehind(file, pieces, { isKept: false });
    return asOpenFile(file, title, (await file.stat()).size);
  } catch (error) {
    await file?.close();
    throw temporaryFileError(error, 'write');
  }
}

const PAUSE_BYTES = 2 ** 22;

/** Reads a shard of a file of `total` bytes, and lets other work run meanwhile. */
export async function finishReading(
  steps: Generator<number, Shard>,
  total: number,
  { signal, onProgress }: AsyncOptions,
): Promise<Shard> {
  for (let pause = 0; ;) {
    signal?.throwIfAborted();
    const step = steps.next();
    if (step.done) return step.value;
    if (step.value < pause) continue;
    pause = step.value + PAUSE_BYTES;
    onProgress?.({ phase: 'read', done: step.value, total });
    await setImmediate();
  }
}

/**
 * Loads a saved index of one shard into memory. Every byte is checked, and nothing is sorted again.
 *
 * @throws BdError `IO_ERROR` if the file cannot be read, or the errors of `deserializeIndex`.
 */
export async function loadIndex(path: string, options: AsyncOptions = {}): Promise<BdIndex> {
  const file = await openFile(path);
  try {
    return indexOf(await finishReading(readSingleShard(file), file.size, options));
  } finally {
    await file.close();
  }
}
