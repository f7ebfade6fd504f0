// Writes a folder whose files appear only when all are whole, with the modes of their sources.
import { constants, existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { chmod, copyFile, mkdir, readlink, rm, stat, symlink, utimes, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { asIoError } from '@bd-anchors/core-strings/internal';
import { namesIn, systemPath } from '@bd-anchors/formats/internal';
import { temporaryName } from '@bd-anchors/serialization/internal';

const PRIVATE_FOLDER = 0o700;
const PRIVATE_FILE = 0o600;

/** Copies the given `bits` of a mode. A failure to set them is ignored, since some file systems have no modes. */
async function copyMode(source: string, target: string, bits: number): Promise<void> {
  const { mode } = await stat(systemPath(source));
  await chmod(systemPath(target), mode & bits).catch(() => undefined);
}

/** In every method, `within` is a path relative to the output folder, and `source` is the path of its input. */
export class FolderWriter {
  readonly #folders: { within: string; source: string }[] = [];

  private constructor(
    private readonly staging: string,
    private readonly signal: AbortSignal | undefined,
  ) {}

  /**
   * Calls `fill` to write a hidden folder, which is then renamed to `target`. An existing `target` may be a mount point
   * or someone's working directory, so it is kept, and the files are moved into it.
   */
  static async write(
    target: string,
    fill: (folder: FolderWriter) => Promise<void>,
    signal?: AbortSignal,
  ): Promise<void> {
    const exists = existsSync(target);
    const staging = path.join(exists ? target : path.dirname(target), `.${temporaryName()}.tmp`);
    const contents = path.join(staging, 'contents');
    // The removal is synchronous, since an interrupted process may exit before any later callback runs.
    const discard = (): void => rmSync(staging, { force: true, recursive: true, maxRetries: 3 });
    signal?.addEventListener('abort', discard);
    try {
      mkdirSync(staging, PRIVATE_FOLDER);
      mkdirSync(contents);
      const writer = new FolderWriter(contents, signal);
      await fill(writer);
      const [top] = writer.#folders.filter(({ within }) => within === '.');
      if (top) await chmod(contents, PRIVATE_FOLDER).catch(() => undefined);
      signal?.throwIfAborted();
      if (!exists) renameSync(contents, target);
      else
        for (const name of namesIn(contents))
          renameSync(systemPath(path.join(contents, name)), systemPath(path.join(target, name)));
      // Modes are set last, since nothing can be moved into or out of a read-only folder.
      for (const { within, source } of writer.#folders.toReversed())
        if (within !== '.' || !exists) await copyMode(source, path.join(target, within), 0o7777);
    } catch (error) {
      throw asIoError(error, 'write', target);
    } finally {
      signal?.removeEventListener('abort', discard);
      discard();
    }
  }

  /** Creates a folder. Call this before writing the folder's contents. */
  async folder(within: string, source: string): Promise<void> {
    await mkdir(this.#pathOf(within), { recursive: true, mode: PRIVATE_FOLDER });
    this.#folders.push({ within, source });
  }

  async file(within: string, pieces: AsyncIterable<Uint8Array>, source: string): Promise<void> {
    await writeFile(this.#pathOf(within), pieces, { flag: 'wx', mode: PRIVATE_FILE, signal: this.signal });
    await copyMode(source, path.join(this.staging, within), 0o777);
  }

  /** Copies a file with its timestamps, by which tools tell whether an index is older than its data. */
  async copy(within: string, source: string): Promise<void> {
    const { atime, mtime } = await stat(systemPath(source));
    await copyFile(systemPath(source), this.#pathOf(within), constants.COPYFILE_EXCL);
    await utimes(this.#pathOf(within), atime, mtime).catch(() => undefined);
  }

  async link(within: string, source: string): Promise<void> {
    await symlink(await readlink(systemPath(source), 'buffer'), this.#pathOf(within));
  }

  async remove(within: string): Promise<void> {
    await rm(this.#pathOf(within));
  }

  #pathOf(within: string): ReturnType<typeof systemPath> {
    this.signal?.throwIfAborted();
    return systemPath(path.join(this.staging, within));
  }
}
