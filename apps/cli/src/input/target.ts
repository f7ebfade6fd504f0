// Opens the TARGET of a search: a saved index, here or at a URL, a cluster's collection, or inputs to index in memory.
import { stat } from 'node:fs/promises';
import { asksForFormerDefault } from '@bd-anchors/anchors/internal';
import { BdError, foldLetters } from '@bd-anchors/core-strings';
import { bytewise, messageOf } from '@bd-anchors/core-strings/internal';
import { type Chunks, fileChunks, peek } from '@bd-anchors/formats/internal';
import { looksLikeIndex, SIGNATURE_BYTES } from '@bd-anchors/serialization';
import { isUrl, withoutSecrets, writeTemporary } from '@bd-anchors/serialization/internal';
import { type Collection, openCollection } from '@bd-anchors/shards';
import { openWithOwnPool, whyNotInPlace } from '@bd-anchors/shards/internal';
import { collectInputs, resourcesOf, type TargetFlags } from './build-text';
import { withCluster } from '../cluster';
import { flagName, type ResourceFlags, showOrder } from '../flags/flags';
import { InputFiles } from './input-files';
import { checkPaths } from '../output/output';
import type { Reporter } from '../output/reporter';

async function isFile(file: string): Promise<boolean> {
  return file !== '-' && (await stat(file).catch(() => undefined))?.isFile() === true;
}

/** Opens a saved index from a URL, a file or a pipe. `opened` has its bytes, if it is open already. */
export async function openIndex(
  file: string,
  flags: ResourceFlags,
  reporter: Reporter,
  opened?: Chunks,
): Promise<Collection> {
  const options = resourcesOf(flags, reporter);
  if (isUrl(file)) return openCollection(file, { ...options, onDownload: reporter.download });
  const chunks = opened ?? fileChunks(file);
  if (!(await isFile(file))) {
    const name = file === '-' ? 'standard input' : file;
    if (flags.load === 'disk') return openWithOwnPool(await writeTemporary(chunks, name), options);
    const { buffer } = await import('node:stream/consumers');
    return openCollection(await buffer(chunks), { ...options, name });
  }
  await chunks.return?.();
  return openCollection(file, options);
}

/** Warns if a saved index contains letters of `--drop-letters`, which can be dropped only during a build. */
async function warnOfUndropped(
  index: Collection,
  file: string,
  { dropLetters = '' }: TargetFlags,
  reporter: Reporter,
): Promise<void> {
  if (dropLetters === '' || !(await index.countBatch([...dropLetters], { strand: 'forward' })).some(Boolean))
    return;
  const message = `${file} holds letters of --drop-letters, which only the patterns lose; build it again with that flag`;
  reporter.warn({ code: 'UNDROPPED', message });
}

function checkAgainstSaved({ info }: Collection, file: string, flags: TargetFlags, reporter: Reporter): void {
  if (flags.format !== 'auto') {
    const others = 'other files have --query-format and --output-format';
    reporter.warn({
      code: 'FORMAT_UNUSED',
      message: `--format has no effect, since ${file} is indexed already; ${others}`,
    });
  }
  const saved = { ...info, order: info.order ? showOrder(info.order) : '(none)' };
  const wanted = {
    ...flags,
    order: flags.order && showOrder(foldLetters(flags.order, bytewise(info.alphabet))),
  };
  if (flags.minLengthMayExceed) wanted.minLength = undefined;
  // Scripts may spell out the former default scheme for an index that they built with the default, so accept that.
  if (asksForFormerDefault(info, flags)) wanted.scheme = wanted.reduce = undefined;
  for (const option of ['minLength', 'scheme', 'reduce', 'alphabet', 'order'] as const) {
    const requested = wanted[option];
    if (requested === undefined || requested === 'auto' || requested === saved[option]) continue;
    const conflict = `${file} was built with ${flagName(option)} ${saved[option]}, not ${requested}`;
    throw new BdError('BAD_ARGUMENT', `${conflict}; drop the flag, or build the index again`);
  }
  if (flags.shardSize === undefined) return;
  throw new BdError(
    'BAD_ARGUMENT',
    `${file} is cut into shards already; drop --shard-size, or build the index again`,
  );
}

async function openSaved(
  target: string,
  flags: TargetFlags,
  reporter: Reporter,
  chunks?: Chunks,
): Promise<Collection> {
  const [index, name] = [await openIndex(target, flags, reporter, chunks), withoutSecrets(target)];
  checkAgainstSaved(index, name, flags, reporter);
  const reason = flags.load === 'disk' && whyNotInPlace(index, name);
  if (reason) reporter.warn({ code: 'NOT_IN_PLACE', ...messageOf(reason) });
  // That check is a scan, which is not worth a download.
  if (!isUrl(target)) await warnOfUndropped(index, name, flags, reporter);
  return index;
}

/** Opens the target if it is a saved index. Otherwise returns its files, to be read as input. */
async function openTarget(
  target: string,
  queryFiles: InputFiles,
  flags: TargetFlags,
  reporter: Reporter,
): Promise<Collection | InputFiles> {
  if (isUrl(target)) {
    await checkPaths(queryFiles.all, flags.output);
    return openSaved(target, flags, reporter);
  }
  const files = await InputFiles.list([target], flags, reporter);
  await checkPaths([...files.all, ...queryFiles.all], flags.output);
  if (files.listings[0].isFolder) return files;
  // A `.bda` name always means an index, so that one with a damaged signature is not searched as a text.
  if (!target.endsWith('.bda')) {
    const { head, chunks } = await peek(fileChunks(files.all[0].path), SIGNATURE_BYTES);
    files.chunks = chunks;
    if (!looksLikeIndex(head)) return files;
  }
  return openSaved(target, flags, reporter, files.chunks);
}

/**
 * Runs `work` on the collection for TARGET. If TARGET is not an index and `onInputs` is given, runs that instead.
 * `queryFiles` and the output path are checked first, since a build can take long.
 */
export async function withTarget(
  target: string,
  queryFiles: InputFiles,
  flags: TargetFlags,
  reporter: Reporter,
  work: (index: Collection) => Promise<void>,
  onInputs?: (files: InputFiles) => Promise<void>,
): Promise<void> {
  if (flags.nats !== undefined) {
    await checkPaths(queryFiles.all, flags.output);
    return withCluster(flags, async (cluster) => {
      const collection = await cluster.open(target);
      checkAgainstSaved(collection, target, flags, reporter);
      await warnOfUndropped(collection, target, flags, reporter);
      await work(collection);
    });
  }
  const opened = await openTarget(target, queryFiles, flags, reporter);
  if (opened instanceof InputFiles && onInputs) return onInputs(opened);
  const index = opened instanceof InputFiles ? await collectInputs(opened, flags, reporter) : opened;
  await work(index).finally(() => index.close());
}
