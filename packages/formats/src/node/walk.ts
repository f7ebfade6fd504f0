import { fstatSync, lstatSync, type Stats, statSync } from 'node:fs';
import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { asIoError } from '@bd-anchors/core-strings/internal';
import { displayPath, namesIn, recoverPath, systemPath } from './file-names';
import type { GitIgnore } from './git-ignore';
import { excluder } from './globs';

export interface ListOptions {
  /** Globs of files and folders to leave out. One without a slash matches a name at any depth. */
  exclude?: string[];
  /** Follows `.gitignore` files as git does, and leaves out `.git`. */
  gitignore?: boolean;
  /** Skips files named `*.bda`. */
  skipIndexes?: boolean;
  /** Skips `.git`, but still notes its path in `gitFolders`. */
  skipGit?: boolean;
}

export interface ListedFile {
  path: string;
  /** Unknown for a pipe or a device. */
  size: number | undefined;
  /** The same for all paths that lead to this file. */
  identity: string;
}

/** The files that a path stands for. */
export interface Listing {
  path: string;
  isFolder: boolean;
  files: ListedFile[];
  /** The entries of a folder that are not files to read. */
  skipped: { path: string; kind: 'dangling link' | 'socket, pipe or device' | 'saved index' }[];
  gitFolders: string[];
  /** All folders below the path, each after the one that holds it. */
  folders: string[];
}

/** Asynchronous calls cost several times more, so the walk is synchronous and pauses after this many entries. */
const ENTRIES_BETWEEN_PAUSES = 2000;
const DANGLING = ['ENOENT', 'ELOOP', 'ENOTDIR'];

/** A file's device and inode. Some file systems have inode numbers too large for a double. */
function identityOf(file: string, { dev, ino }: Stats): string {
  if (Number.isSafeInteger(ino) && Number.isSafeInteger(dev)) return `${dev}:${ino}`;
  const exact = file === '-' ? fstatSync(0, { bigint: true }) : statSync(systemPath(file), { bigint: true });
  return `${exact.dev}:${exact.ino}`;
}

function listed(file: string, stats: Stats): ListedFile {
  return {
    path: file,
    size: stats.isFile() && file !== '-' ? stats.size : undefined,
    identity: identityOf(file, stats),
  };
}

/** An entry's stats, or undefined for a dangling link. */
function statEntry(file: string): Stats | undefined {
  try {
    return statSync(systemPath(file));
  } catch (error) {
    const isDangling = DANGLING.includes(String((error as NodeJS.ErrnoException).code));
    if (isDangling && lstatSync(systemPath(file), { throwIfNoEntry: false })) return undefined;
    throw error;
  }
}

async function walk(
  listing: Listing,
  top: Stats,
  { exclude = [], gitignore, skipIndexes, skipGit }: ListOptions,
): Promise<void> {
  const isExcluded = await excluder(exclude);
  const topPrefix = listing.path.endsWith(path.sep) ? listing.path : listing.path + path.sep;
  let entries = 0;

  async function visit(prefix: string, ancestors: string[], rules: GitIgnore | undefined): Promise<void> {
    let file = prefix;
    try {
      for (const name of namesIn(prefix)) {
        if (++entries % ENTRIES_BETWEEN_PAUSES === 0) await setImmediate();
        file = prefix + name;
        const paths = exclude.length > 0 ? [file.slice(topPrefix.length), path.normalize(file)] : [];
        if (isExcluded(name, paths, false)) continue;
        const stats = statEntry(file);
        const isFolder = stats?.isDirectory() === true;
        if ((isFolder && isExcluded(name, paths, true)) || rules?.ignores(name, isFolder)) continue;
        if (name === '.git' && (isFolder || skipGit)) listing.gitFolders.push(file);
        if (name === '.git' && skipGit) continue;
        if (skipIndexes && !isFolder && name.endsWith('.bda'))
          listing.skipped.push({ path: file, kind: 'saved index' });
        else if (stats?.isFile()) listing.files.push(listed(file, stats));
        else if (!stats || !isFolder)
          listing.skipped.push({ path: file, kind: stats ? 'socket, pipe or device' : 'dangling link' });
        else if (!ancestors.includes(identityOf(file, stats))) {
          listing.folders.push(file);
          await visit(file + path.sep, [...ancestors, identityOf(file, stats)], rules?.enter(file, name));
        }
      }
    } catch (error) {
      throw asIoError(error, 'read', displayPath(file));
    }
  }

  const rules = gitignore ? (await import('./git-ignore')).GitIgnore.at(listing.path) : undefined;
  await visit(topPrefix, [identityOf(listing.path, top)], rules);
  listing.files.sort((a, b) => (a.path < b.path ? -1 : 1));
}

/** Lists the path itself, even if it is a pipe, or all files below a folder, sorted by path. Links are followed. */
export async function listPath(given: string, options: ListOptions = {}): Promise<Listing> {
  try {
    const file = recoverPath(given);
    const stats = file === '-' ? fstatSync(0) : statSync(systemPath(file));
    const isFolder = file !== '-' && stats.isDirectory();
    const listing: Listing = { path: file, isFolder, files: [], skipped: [], gitFolders: [], folders: [] };
    if (isFolder) await walk(listing, stats, options);
    else listing.files.push(listed(file, stats));
    return listing;
  } catch (error) {
    throw asIoError(error, 'read', given);
  }
}

/**
 * Lists the files that a path stands for: the path itself, or all files below a folder, sorted by path. Links are
 * followed, and dangling ones left out. `openRecords` opens each result, even if its name is not UTF-8.
 *
 * @throws A `BdError` if the path, or a folder below it, cannot be read.
 */
export async function listFiles(input: string): Promise<string[]> {
  return input === '-' ? [input] : (await listPath(input)).files.map((file) => file.path);
}
