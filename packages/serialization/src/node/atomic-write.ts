import { randomBytes } from 'node:crypto';
import { rmSync } from 'node:fs';
import { type FileHandle, open, realpath, rename, stat, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { asIoError } from '@bd-anchors/core-strings/internal';

type Pieces = Iterable<Uint8Array | string> | AsyncIterable<Uint8Array | string>;

/** Names of files that are open already. What they lead to, such as a log, is not ours to replace. */
const DESCRIPTOR = /^\/(dev\/(stdout|stderr|fd\/\d+)|proc\/\w+\/fd\/\d+)$/;

async function syncAndClose(file: FileHandle): Promise<void> {
  try {
    await file.sync();
  } finally {
    await file.close();
  }
}

async function replace(
  target: string,
  mode: number | undefined,
  pieces: Pieces,
  signal?: AbortSignal,
): Promise<void> {
  const folder = path.dirname(target);
  const temporary = path.join(folder, `.bda-${randomBytes(6).toString('hex')}.tmp`);
  // Removed at once on abort, since a process that was interrupted may not live to run anything later.
  const discard = (): void => rmSync(temporary, { force: true });
  signal?.addEventListener('abort', discard);
  let file: FileHandle | undefined;
  try {
    file = await open(temporary, 'wx', mode);
    await writeFile(file, pieces, { signal });
    await syncAndClose(file);
    signal?.throwIfAborted();
    await rename(temporary, target);
  } catch (error) {
    if (file) {
      await file.close();
      discard();
    }
    throw error;
  } finally {
    signal?.removeEventListener('abort', discard);
  }
  // Makes the new name last through a power cut, on the systems that can sync a folder.
  await open(folder)
    .then(syncAndClose)
    .catch(() => undefined);
}

/**
 * Writes a file under a temporary name, syncs it and renames it: `file` holds its old contents or all of the
 * new. A link is followed. A device or a pipe cannot be replaced, and is written directly.
 */
export async function writeAtomically(file: string, pieces: Pieces, signal?: AbortSignal): Promise<void> {
  try {
    const existing = await stat(file).catch(() => undefined);
    if (DESCRIPTOR.test(file) || (existing && !existing.isFile()))
      await writeFile(file, pieces, { signal, flag: 'a' });
    else await replace(existing ? await realpath(file) : file, existing?.mode, pieces, signal);
  } catch (error) {
    throw asIoError(error, 'write', file);
  }
}
