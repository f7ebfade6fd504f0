import { mkdir, readdir, readFile, realpath, rm } from 'node:fs/promises';
import path from 'node:path';
import { BdError } from '@bd-anchors/core-strings';
import { asIoError, messageOf, say } from '@bd-anchors/core-strings/internal';
import { plural } from '@bd-anchors/formats/internal';
import { type OpenFile, readLayout } from '@bd-anchors/serialization/internal';
import { type ListedIndex, SITE_MARK, siteFiles } from '@bd-anchors/server';
import { indexNames, openPathOrUrl } from '@bd-anchors/shards/internal';
import type { CommonFlags } from '../flags/flags';
import { isStandardOutput, writeOutput } from '../output/output';
import { type Reporter, withReporter } from '../output/reporter';

const COPIED_BYTES = 2 ** 22;
/** The names of the page's scripts that change from release to release. */
const HASHED_SCRIPT = /^page-[A-Z\d]{8}\.js$/;

async function isSameFile(a: string, b: string): Promise<boolean> {
  const [first, second] = await Promise.all([a, b].map((file) => realpath(file).catch(() => undefined)));
  return first !== undefined && first === second;
}

/** Makes the folder, and returns the names in it. */
async function prepareFolder(folder: string): Promise<string[]> {
  try {
    await mkdir(folder, { recursive: true });
    return await readdir(folder);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw asIoError(error, 'write', folder);
    throw new BdError('BAD_ARGUMENT', `the output ${folder} is a file; give -o a folder`);
  }
}

/** The indexes that an earlier site in the folder lists, or undefined if the folder holds no site. */
async function listedIn(folder: string): Promise<ListedIndex[] | undefined> {
  const read = (name: string): Promise<string> => readFile(path.join(folder, name), 'utf8');
  if (!(await read('index.html').catch(() => '')).includes(SITE_MARK)) return undefined;
  try {
    const list = await read('indexes.json').catch(() => '{ "indexes": [] }');
    return (JSON.parse(list) as { indexes: ListedIndex[] }).indexes.map((index) => ({ ...index }));
  } catch {
    throw new BdError(
      'BAD_JSON',
      `${path.join(folder, 'indexes.json')} is not a list of indexes; correct or remove it`,
    );
  }
}

function* piecesOf(file: OpenFile, reporter: Reporter): Generator<Uint8Array> {
  for (let done = 0; done < file.size; done += COPIED_BYTES) {
    reporter.progress({ phase: 'write', done, total: file.size });
    yield file.read(done, Math.min(COPIED_BYTES, file.size - done)).slice();
  }
}

/** Writes or updates a site. In a folder that holds none, it replaces no file. */
async function writeSite(
  folder: string,
  indexes: { source: string; name: string; file: OpenFile }[],
  reporter: Reporter,
): Promise<void> {
  const [present, listed] = [await prepareFolder(folder), await listedIn(folder)];
  const page = siteFiles(
    indexes.map(({ name }) => name),
    listed,
  );
  const copies = new Map<string, OpenFile>();
  for (const { source, name, file } of indexes)
    if (!(await isSameFile(source, path.join(folder, `${name}.bda`)))) copies.set(`${name}.bda`, file);
  const taken = [...copies.keys(), ...Object.keys(page)].findLast((name) => present.includes(name));
  if (!listed && taken !== undefined)
    throw new BdError(
      'BAD_ARGUMENT',
      `${path.join(folder, taken)} is not from \`bda site\`, and would be replaced; give -o a folder of its own`,
    );
  for (const [name, file] of copies)
    await writeOutput(path.join(folder, name), piecesOf(file, reporter), reporter);
  for (const [name, text] of Object.entries(page))
    await writeOutput(path.join(folder, name), [text], reporter);
  for (const name of listed ? present : [])
    if (HASHED_SCRIPT.test(name) && !(name in page)) await rm(path.join(folder, name));
}

export function run(paths: string[], flags: CommonFlags & { output: string }): Promise<void> {
  const folder = flags.output;
  return withReporter(flags, async (reporter) => {
    if (isStandardOutput(folder) || paths.includes('-'))
      throw new BdError('BAD_ARGUMENT', 'a site is made of files with names; give paths, and not -');
    const names = indexNames(paths);
    const files: OpenFile[] = [];
    try {
      for (const name of paths) {
        const file = await openPathOrUrl(name, {
          onProgress: reporter.progress,
          onDownload: reporter.download,
        });
        files.push(file);
        if (readLayout(file).version > 1) continue;
        const wording = say`${file.name} has format version 1, so visitors must download all of it; ${{ call: 'mergeCollections' }} upgrades it`;
        reporter.warn({ code: 'NOT_IN_PLACE', ...messageOf(wording) });
      }
      await writeSite(
        folder,
        paths.map((source, i) => ({ source, name: names[i], file: files[i] })),
        reporter,
      );
    } finally {
      for (const file of files) await file.close();
    }
    const advice = 'put it on a host that serves range requests';
    reporter.note(`wrote a page and ${plural(names.length, 'index', 'indexes')} to ${folder}; ${advice}`);
  });
}
