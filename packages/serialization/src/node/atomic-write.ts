import {
  closeSync,
  constants,
  createWriteStream,
  fstatSync,
  fsyncSync,
  openSync,
  readSync,
  rmSync,
  type Stats,
  writeFileSync,
} from 'node:fs';
import { access, type FileHandle, open, readlink, realpath, rename, stat, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { BdError } from '@bd-anchors/core-strings';
import { asIoError, descriptorOf, type Pieces } from '@bd-anchors/core-strings/internal';
import { temporaryName } from './temporary-file';
import { writeBehind } from './write-behind';

/** Matches a descriptor of another process. The file behind it, such as a log, must not be replaced. */
const FOREIGN_DESCRIPTOR = /^\/proc\/\w+\/fd\/\d+$/;
const MAX_LINKS = 40;

async function syncAndClose(file: FileHandle): Promise<void> {
  try {
    await file.sync();
  } finally {
    await file.close();
  }
}

/** Copies the old file's owner and mode where allowed. Only root may set the owner; a member may set the group. */
async function inherit(file: FileHandle, { uid, gid, mode }: Stats): Promise<void> {
  await file
    .chown(uid, gid)
    .catch(() => file.chown(-1, gid))
    .catch(() => undefined);
  // Some file systems have no modes.
  await file.chmod(mode & 0o7777).catch(() => undefined);
}

/** Errors of renaming over a writable file: it is a mount point, or the user may not change its folder. */
const NOT_REPLACEABLE = ['EBUSY', 'EXDEV', 'EACCES', 'EPERM', 'EROFS'];

function isWritable(file: string): Promise<boolean> {
  return access(file, constants.W_OK).then(
    () => true,
    () => false,
  );
}

/** Throws the system's error unless the file can be created, replaced or overwritten. */
export async function checkWritable(file: string): Promise<void> {
  const failure = await access(file, constants.W_OK).catch((error: NodeJS.ErrnoException) => error);
  if (failure?.code === 'EROFS') throw failure;
  if (failure) await access(path.dirname(await finalTarget(file)), constants.W_OK);
}

/** Copies `source` over a file that cannot be replaced. It is synchronous, so no signal handler can stop it halfway. */
function overwrite(target: string, source: string): void {
  const [from, to, buffer] = [openSync(source, 'r'), openSync(target, 'w'), new Uint8Array(2 ** 20)];
  try {
    for (let length; (length = readSync(from, buffer)) > 0;) writeFileSync(to, buffer.subarray(0, length));
    fsyncSync(to);
  } finally {
    [from, to].forEach((descriptor) => closeSync(descriptor));
  }
}

async function replace(
  target: string,
  old: Stats | undefined,
  pieces: Pieces,
  signal?: AbortSignal,
  newMode?: number,
): Promise<void> {
  const folder = path.dirname(target);
  const temporary = path.join(
    !old || (await isWritable(folder)) ? folder : tmpdir(),
    `.${temporaryName()}.tmp`,
  );
  // The file is created and removed synchronously, since an interrupted process may exit before any callback runs.
  const discard = (): void => rmSync(temporary, { force: true });
  closeSync(openSync(temporary, 'wx', (old ?? newMode) === undefined ? undefined : 0o600));
  signal?.addEventListener('abort', discard);
  let file: FileHandle | undefined;
  try {
    file = await open(temporary, 'r+');
    await writeBehind(file, pieces, { isKept: true, signal });
    if (old) await inherit(file, old);
    else if (newMode !== undefined) await file.chmod(newMode).catch(() => undefined);
    await syncAndClose(file);
    signal?.throwIfAborted();
    await rename(temporary, target).catch((error: NodeJS.ErrnoException) => {
      if (!old || !NOT_REPLACEABLE.includes(String(error.code))) throw error;
      overwrite(target, temporary);
    });
  } finally {
    await file?.close();
    discard();
    signal?.removeEventListener('abort', discard);
  }
  // Makes the new name last through a power cut, on the systems that can sync a folder.
  await open(folder)
    .then(syncAndClose)
    .catch(() => undefined);
}

/** Follows symbolic links to the final path, whether or not a file exists there. */
export async function finalTarget(file: string): Promise<string> {
  let target = file;
  for (let links = 0; links < MAX_LINKS; links++) {
    const next = await readlink(target).catch(() => undefined);
    if (next === undefined) return target;
    target = path.resolve(await realpath(path.dirname(target)), next);
  }
  throw new BdError('IO_ERROR', `cannot write ${file}: its links form a loop; choose another path`);
}

function writeSocket(fd: number, pieces: Pieces, signal?: AbortSignal): Promise<void> {
  const standard = fd === 1 ? process.stdout : fd === 2 ? process.stderr : undefined;
  return pipeline(pieces, standard ?? createWriteStream('', { fd, autoClose: false }), {
    signal,
    end: !standard,
  });
}

/**
 * Writes a file under a temporary name, syncs it and renames it, so `file` holds either its old contents or all of the
 * new, and keeps its owner and mode. A link is followed. A device, a pipe or a socket is written directly. A file that
 * cannot be replaced, such as a mount point, is overwritten at the end. A new file gets `newMode`, if given.
 */
export async function writeAtomically(
  file: string,
  pieces: Pieces,
  signal?: AbortSignal,
  newMode?: number,
): Promise<void> {
  try {
    const fd = descriptorOf(file);
    if (fd !== undefined && fstatSync(fd).isSocket()) return await writeSocket(fd, pieces, signal);
    const existing = await stat(file).catch(() => undefined);
    if (fd !== undefined || FOREIGN_DESCRIPTOR.test(file) || (existing && !existing.isFile()))
      await writeFile(file, pieces, { signal, flag: 'a' });
    else await replace(await finalTarget(file), existing, pieces, signal, newMode);
  } catch (error) {
    throw asIoError(error, 'write', file);
  }
}
