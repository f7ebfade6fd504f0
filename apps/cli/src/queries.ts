import type { Alphabet, ProgressOptions } from '@bd-anchors/core-strings';
import type { ReadOptions, RecordBatch } from '@bd-anchors/formats';
import type { QueryFlags, ResourceFlags } from './flags';
import { type InputFiles, qualified } from './input-files';
import { NameWatch } from './name-watch';
import type { Reporter } from './reporter';

/** `onProgress` takes the progress of a search of this batch, and shows it as that of all. */
export type QueryBatch = RecordBatch & ProgressOptions;

async function* readBatches(
  files: InputFiles,
  kind: 'pattern' | 'query',
  alphabet: Alphabet,
  flags: QueryFlags & ResourceFlags,
  reporter: Reporter,
): AsyncGenerator<QueryBatch> {
  const options: ReadOptions = {
    queries: true,
    fallback: flags.queryFallback ?? 'lines',
    alphabet,
    format: flags.queryFormat,
    field: flags.queryField ?? flags.field,
    rows: flags.queryRows,
    quotedTsv: flags.quotedTsv,
    nameField: flags.queryNameField,
    encoding: flags.queryEncoding ?? flags.encoding,
    dropLetters: flags.dropLetters,
    qualities: flags.outputFormat === 'sam',
  };
  const qualifies = flags.qualifyNames && files.count > 1;
  const names = new NameWatch(kind, files.count > 1 && !qualifies, reporter);
  let [records, searched] = [0, 0];
  for await (const { name, reader } of files.open(options, kind)) {
    for await (const read of reader) {
      const batch = qualifies ? qualified(read, name, reader.format) : read;
      if (reader.format !== 'lines' || files.count > 1) names.see(batch.names);
      records += batch.names.length;
      const [from, to] = [searched, (searched = files.done)];
      yield {
        ...batch,
        onProgress: ({ done, total }) =>
          reporter.progress({
            phase: 'search',
            done: from + ((to - from) * done) / total,
            total: files.total,
          }),
      };
    }
  }
  if (records === 0) reporter.warn({ code: 'NO_QUERIES', message: `${files.description} holds no ${kind}` });
}

/** Asks for each item as soon as the one before it is handed on. */
async function* readingAhead<Item>(items: AsyncGenerator<Item>): AsyncGenerator<Item> {
  try {
    for (let step = await items.next(); !step.done;) {
      const next = items.next();
      // Its failure is met when its turn comes.
      next.catch(() => undefined);
      yield step.value;
      step = await next;
    }
  } finally {
    await items.return(undefined);
  }
}

/**
 * The records of files of patterns or queries, in batches of whole records. While threads search one, the next is read;
 * but not from a pipe, whose wait would hold up an error, nor under a memory limit.
 */
export const readQueries: typeof readBatches = (files, kind, alphabet, flags, reporter) => {
  const batches = readBatches(files, kind, alphabet, flags, reporter);
  const mayReadAhead = flags.threads !== 1 && !flags.maxMemory && files.all.every(({ size }) => size);
  return mayReadAhead ? readingAhead(batches) : batches;
};

/** Warns of the records whose length is in `[least, below)`. */
export function warnOfLengths(
  { names, offsets }: RecordBatch,
  [least, below]: [number, number],
  nouns: string,
  describe: (name: string) => string,
  reporter: Reporter,
): void {
  let notice: { code: string; message: string } | undefined;
  names.forEach((name, i) => {
    const length = offsets[i + 1] - offsets[i];
    if (length < least || length >= below) return;
    reporter.warnOfEach(
      (notice ??= { code: `LENGTH ${least} ${below}`, message: describe(name) }),
      name,
      nouns,
    );
  });
}
