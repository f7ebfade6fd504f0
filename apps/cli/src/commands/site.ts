import { mkdir, readdir, readFile, rm } from 'node:fs/promises';
import path from 'node:path';
import { BdError } from '@bd-anchors/core-strings';
import { asIoError, messageOf, say } from '@bd-anchors/core-strings/internal';
import { plural } from '@bd-anchors/formats/internal';
import { type OpenFile, readLayout } from '@bd-anchors/serialization/internal';
import { SITE_MARK, siteFiles } from '@bd-anchors/server';
import { indexNames, openPathOrUrl } from '@bd-anchors/shards/internal';
import type { CommonFlags } from '../flags/flags';
import { isStandardOutput, writeOutput } from '../output/output';
import { type Reporter, withReporter } from '../output/reporter';

const COPIED_BYTES = 2 ** 22;
/** The names of the page's scripts that change from release to release. */
const HASHED_SCRIPT = /^page-[A-Z\d]{8}\.js$/;

/** Makes the folder, and returns the names in it. Throws if the page would replace files that are not an earlier one. */
async function prepareFolder(
  folder: string,
  pageFiles: string[],
): Promise<{ names: string[]; isSite: boolean }> {
  const names = await mkdir(folder, { recursive: true })
    .then(() => readdir(folder))
    .catch((error: unknown) => {
      throw asIoError(error, 'write', folder);
    });
  const isSite = (await readFile(path.join(folder, 'index.html'), 'utf8').catch(() => '')).includes(
    SITE_MARK,
  );
  const taken = pageFiles.findLast((name) => names.includes(name));
  if (isSite || taken === undefined) return { names, isSite };
  throw new BdError(
    'BAD_ARGUMENT',
    `${path.join(folder, taken)} is not from \`bda site\`, and would be replaced; give -o a folder of its own`,
  );
}

function* piecesOf(file: OpenFile, reporter: Reporter): Generator<Uint8Array> {
  for (let done = 0; done < file.size; done += COPIED_BYTES) {
    reporter.progress({ phase: 'write', done, total: file.size });
    yield file.read(done, Math.min(COPIED_BYTES, file.size - done)).slice();
  }
}

export function run(paths: string[], flags: CommonFlags & { output: string }): Promise<void> {
  const folder = flags.output;
  return withReporter(flags, async (reporter) => {
    if (isStandardOutput(folder) || paths.includes('-'))
      throw new BdError('BAD_ARGUMENT', 'a site is made of files with names; give paths, and not -');
    const names = indexNames(paths);
    const page = siteFiles(names);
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
      const earlier = await prepareFolder(folder, Object.keys(page));
      for (const [i, file] of files.entries())
        await writeOutput(path.join(folder, `${names[i]}.bda`), piecesOf(file, reporter), reporter);
      for (const [name, text] of Object.entries(page))
        await writeOutput(path.join(folder, name), [text], reporter);
      for (const name of earlier.names)
        if (earlier.isSite && HASHED_SCRIPT.test(name) && !(name in page)) await rm(path.join(folder, name));
    } finally {
      for (const file of files) await file.close();
    }
    const advice = 'put it on a host that serves range requests';
    reporter.note(`wrote a page and ${plural(names.length, 'index', 'indexes')} to ${folder}; ${advice}`);
  });
}
