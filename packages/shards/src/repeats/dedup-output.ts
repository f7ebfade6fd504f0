// Where `dedup` writes: a file or a folder that appears only when it is whole, and is never an input.
import { constants, mkdirSync, rmSync } from 'node:fs';
import { access, copyFile, mkdir, readdir, realpath, rename, stat, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { BdError } from '@bd-anchors/core-strings';
import { asIoError } from '@bd-anchors/core-strings/internal';
import { type ListedFile, type Listing, systemPath } from '@bd-anchors/formats/internal';
import { finalTarget, temporaryName } from '@bd-anchors/serialization/internal';

/** Each file's path within the output folder. One folder gives its own shape, and several inputs go by their names. */
export function pathsWithin(listings: Listing[]): Map<ListedFile, string> {
  const paths = new Map<ListedFile, string>();
  for (const { path: top, files } of listings) {
    if (top === '-')
      throw new BdError(
        'BAD_ARGUMENT',
        'standard input has no name in a folder; give it alone, or put it in a file',
      );
    const prefix = listings.length > 1 ? path.basename(path.resolve(top)) : '';
    for (const file of files) paths.set(file, path.join(prefix, path.relative(top, file.path)));
  }
  checkDistinct([...paths.values()], 'give the folder that holds them both');
  return paths;
}

export function checkDistinct(paths: string[], mend: string): void {
  const seen = new Set<string>();
  const twice = paths.find((own) => seen.size === seen.add(own).size);
  if (twice !== undefined)
    throw new BdError('BAD_ARGUMENT', `two inputs would be written to ${twice}; ${mend}`);
}

/** Refuses, before any work is done, an output that cannot or must not be written. Gives where it leads. */
export async function checkOutput(output: string, inputs: Listing[], isFolder: boolean): Promise<string> {
  const refuse = (problem: string): never => {
    throw new BdError('BAD_ARGUMENT', `the output ${output} ${problem}; choose another path`);
  };
  const existing = await stat(output, { bigint: true }).catch(() => undefined);
  if (existing && !existing.isFile() && !existing.isDirectory())
    return isFolder ? refuse('must be a folder') : output;
  if (
    inputs.some(({ files }) => files.some(({ identity }) => identity === `${existing?.dev}:${existing?.ino}`))
  )
    refuse('is also an input');
  if (existing && isFolder && (!existing.isDirectory() || (await readdir(output)).length > 0))
    refuse('must be a new or empty folder');
  if ((existing?.isDirectory() || output.endsWith(path.sep)) && !isFolder)
    refuse('must be a file, as the input is');
  try {
    const target = await finalTarget(path.resolve(output));
    const parent = await realpath(path.dirname(target));
    await access(parent, constants.W_OK);
    for (const input of inputs.filter((listing) => listing.isFolder))
      if (
        path
          .join(parent, path.basename(target), path.sep)
          .startsWith(path.join(await realpath(systemPath(input.path)), path.sep))
      )
        refuse(`lies within the input ${input.path}`);
    return target;
  } catch (error) {
    throw asIoError(error, 'write', output);
  }
}

/** A file has the permissions of its source. */
export interface FolderWriter {
  write(within: string, pieces: AsyncIterable<Uint8Array>, source: string): Promise<void>;
  copy(within: string, source: string): Promise<void>;
}

/** Has `fill` write a folder under a temporary name, and then renames it. */
export async function writeFolder(
  target: string,
  fill: (folder: FolderWriter) => Promise<void>,
  signal?: AbortSignal,
): Promise<void> {
  const temporary = path.join(path.dirname(target), `.${temporaryName()}.tmp`);
  // In one step, since a process that was interrupted may not live to run anything later.
  const discard = (): void => rmSync(temporary, { force: true, recursive: true, maxRetries: 3 });
  const placeOf = async (within: string): Promise<ReturnType<typeof systemPath>> => {
    signal?.throwIfAborted();
    await mkdir(systemPath(path.dirname(path.join(temporary, within))), { recursive: true });
    return systemPath(path.join(temporary, within));
  };
  signal?.addEventListener('abort', discard);
  try {
    mkdirSync(temporary);
    await fill({
      write: async (within, pieces, source) =>
        writeFile(await placeOf(within), pieces, {
          flag: 'wx',
          mode: (await stat(systemPath(source))).mode & 0o777,
          signal,
        }),
      copy: async (within, source) =>
        copyFile(systemPath(source), await placeOf(within), constants.COPYFILE_EXCL),
    });
    signal?.throwIfAborted();
    await rename(temporary, target);
  } catch (error) {
    discard();
    throw asIoError(error, 'write', target);
  } finally {
    signal?.removeEventListener('abort', discard);
  }
}
