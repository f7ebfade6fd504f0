import { existsSync, statSync } from 'node:fs';
import { type Alphabet, BdError } from '@bd-anchors/core-strings';
import { bytewise, lookAhead, say } from '@bd-anchors/core-strings/internal';
import type { CutTotals, Format, ReadOptions, RecordBatch } from '@bd-anchors/formats';
import {
  checkCutOptions,
  checkRewritable,
  checkTableName,
  compressionNamedBy,
  compressionOf,
  Cutter,
  displayPath,
  expectedLetters,
  type FileEvents,
  isNamedAsTable,
  isTable,
  type ListedFile,
  listPath,
  type MarkedRecord,
  type RewriteChecks,
  systemPath,
} from '@bd-anchors/formats/internal';
import type { RepeatColumns } from '@bd-anchors/repeats';
import { checkRepeatOptions, type RepeatPlan } from '@bd-anchors/repeats/internal';
import { writeAtomically } from '@bd-anchors/serialization/internal';
import { compressedOnThreads } from '../threads/compress-threads';
import { openSource } from '../build/record-source';
import { FileSpool } from '../repeats/file-spool';
import type { MarkPartitions } from '../repeats/marking';
import { spansOf } from '../repeats/stream-repeats';
import { checkResources } from '../resources/resources';
import { FolderOutput } from './folder';
import { FolderWriter } from './folder-writer';
import { DedupInputs } from './inputs';
import { checkDedupOptions, type DedupOptions } from './options';
import { checkOutput, checkReportPath } from './output';
import { RemovedReport } from './removed';
import { Rewriter } from './rewriter';
import { wholeCopies } from './whole-records';

/** How much `dedup` read, cut and dropped. Byte counts are of the records' letters, not of the files. */
export type DedupTotals = CutTotals;

/** Where `dedup` writes: a path or, if the input is one file, a function that consumes the output's bytes. */
export type DedupOutput = string | ((pieces: AsyncIterable<Uint8Array>) => Promise<void>);

/**
 * Bounds the size of a Parquet page, which is held `copies` times: compressed and not, when read and when written.
 * Pages get the half of the memory that marking leaves, plus `spareBytes` of `BASE_BYTES` that one thread never uses.
 */
const PAGE_MEMORY = { copies: 4, spareBytes: 2 ** 26 };

/** The table of whole records takes an eighth of what a memory limit leaves, within these bounds. */
const TABLE_BYTES = { least: 2 ** 22, most: 2 ** 25 };

async function* markedRecords(parts: AsyncIterable<RepeatColumns>): AsyncGenerator<MarkedRecord, undefined> {
  let open: MarkedRecord | undefined;
  for await (const { record, recordLength, start, end } of parts) {
    for (let row = 0; row < record.length; row++) {
      if (open && open.record !== record[row]) yield open;
      if (open?.record !== record[row]) open = { record: record[row], length: recordLength[row], spans: [] };
      open.spans.push(start[row], end[row]);
    }
  }
  if (open) yield open;
}

/** One run of `dedup`. `outputName` is undefined for a folder, and empty for a single output that has no path. */
class Deduplication {
  readonly #keepFormat: boolean;
  readonly #reading: ReadOptions;
  readonly #spool = new FileSpool();
  #report: RemovedReport | undefined;
  #holdsSequences = false;
  #marked: AsyncGenerator<MarkedRecord, undefined> | undefined;

  constructor(
    private readonly inputs: DedupInputs,
    private readonly options: DedupOptions,
    private readonly outputName?: string,
  ) {
    const { format, alphabet, field, rows, quotedTsv, encoding, dropLetters, signal } = options;
    this.#reading = { format, alphabet, field, rows, quotedTsv, encoding, dropLetters, signal };
    this.#keepFormat = Boolean(options.keepFormat) || isNamedAsTable(outputName ?? '');
  }

  /**
   * Reads the inputs for the first time and finds the repeats. `onFile` is called for each file that has letters,
   * before they are searched.
   */
  async mark(
    mark: MarkPartitions | undefined,
    onFile?: (file: ListedFile, format: Format) => void,
  ): Promise<Rewriter> {
    const { inputs, options } = this;
    await inputs.keepPipes();
    const reading = { ...this.#reading, rewriting: this.#rewriteChecks() };
    const read = inputs.batches(reading, this.#events('read'), (file, format, alphabet) => {
      this.#checkCuttable(displayPath(file.path), format, alphabet);
      onFile?.(file, format);
    });
    const { first, all } = await lookAhead(read);
    const [{ alphabet }] = first;
    async function* batches(): AsyncGenerator<RecordBatch> {
      for await (const { batch } of all) yield batch;
    }
    const { whole, shortQueries, removed } = options;
    const against = typeof options.against === 'function' ? options.against(alphabet) : options.against;
    const plan = checkRepeatOptions(options, alphabet, undefined, against !== undefined);
    const queries = against === undefined ? undefined : (await openSource(against, { alphabet })).batches;
    const report =
      removed === undefined
        ? undefined
        : new RemovedReport(this.#spool.list, queries && { plan, whole, shortQueries });
    this.#report = report;
    this.#marked = this.#findMarks(
      report?.records.record(batches()) ?? batches(),
      queries && (report?.queries.record(queries) ?? queries),
      plan,
      mark,
    );
    const cuts = {
      ...checkCutOptions(options),
      minLength: shortQueries ? 1 : plan.minLength,
      isProse: alphabet === 'prose',
      onRemoved: report?.add,
    };
    return new Rewriter(inputs, await Cutter.start(this.#marked, cuts), {
      ...this.#events('write'),
      reading: this.#reading,
      keepFormat: this.#keepFormat,
      holdsSequences: this.#holdsSequences,
    });
  }

  /** Writes what was removed, if that is wanted, once the output is complete. */
  async writeReport({ files }: Rewriter): Promise<void> {
    const { removed, signal } = this.options;
    if (!this.#report || removed === undefined) return;
    const pieces = compressedOnThreads(this.#report.lines(files), compressionNamedBy(removed), this.options);
    await writeAtomically(removed, pieces, signal);
  }

  async close(): Promise<void> {
    await this.#marked?.return(undefined);
    this.#spool.close();
    await this.inputs.close();
  }

  #findMarks(
    records: AsyncIterable<RecordBatch>,
    against: AsyncIterable<RecordBatch> | undefined,
    plan: RepeatPlan,
    mark: MarkPartitions | undefined,
  ): AsyncGenerator<MarkedRecord, undefined> {
    const [{ options }, { alphabet }] = [this, plan];
    const { whole, cutAt = 'character', maxMemory, signal } = options;
    if (whole) {
      const { budget } = checkResources({ maxMemory });
      const tableBytes = Math.max(TABLE_BYTES.least, Math.min(budget / 8, TABLE_BYTES.most));
      return wholeCopies(records, against, { alphabet, spool: this.#spool.list, tableBytes, signal });
    }
    const search = {
      ...options,
      alphabet,
      against,
      expectedLetters: expectedLetters(this.inputs.candidates),
    };
    return markedRecords(
      spansOf(records, plan, search, mark, cutAt === 'character' ? 'whole' : 'either end'),
    );
  }

  #rewriteChecks(): RewriteChecks {
    const { maxMemory, dropAbove, whole, keepFormat = false, onWarning } = this.options;
    const output = this.outputName;
    return {
      maxPageBytes:
        (checkResources({ maxMemory }).shardMemory / 2 + PAGE_MEMORY.spareBytes) / PAGE_MEMORY.copies,
      cutsParquet: this.#keepFormat && dropAbove === undefined && !whole,
      checkNamed(input) {
        if (output === undefined) return;
        if (isTable(input.format)) return checkTableName(output, input, keepFormat);
        if (!isNamedAsTable(output) || input.format === 'text' || input.format === 'lines') return;
        onWarning?.(
          { code: 'OTHER_EXTENSION', message: `${output} is written as ${input.format}, as its input is` },
          input.name,
        );
      },
    };
  }

  #checkCuttable(name: string, format: Format, alphabet: Alphabet): void {
    const { rows, dropAbove, whole, dropLetters } = this.options;
    if (rows !== undefined && format === 'parquet')
      throw new BdError(
        'BAD_ARGUMENT',
        say`${name} is Parquet, whose rows are kept or dropped whole; give ${{ option: 'field' }} the whole path in place of ${{ option: 'rows' }}`,
      );
    const holdsSequences = checkRewritable(name, format) || bytewise(alphabet) !== 'text';
    this.#holdsSequences ||= holdsSequences;
    if (dropAbove !== undefined || whole || !(holdsSequences || dropLetters)) return;
    const reason = holdsSequences
      ? `${name} holds sequences, from which nothing is cut`
      : 'with letters dropped, nothing can be cut';
    throw new BdError(
      'BAD_ARGUMENT',
      say`${reason}; to drop whole records, give ${{ option: 'dropAbove' }} with a share such as 0.5, or ${{ option: 'whole' }}`,
    );
  }

  #events(phase: 'read' | 'write'): Omit<FileEvents, 'onSkip'> {
    const { onProgress, onWarning } = this.options;
    const total = this.inputs.bytes;
    let done = 0;
    return {
      onRead: (bytes) => onProgress?.({ phase, done: Math.min(total, (done += bytes)), total }),
      onWarning: (warning, file) => onWarning?.(warning, file),
    };
  }
}

/** Writes the output for one input file. A new file gets the input's mode. BGZF stays BGZF under a gzip name. */
async function writeFile(
  file: ListedFile,
  output: string,
  rewriter: Rewriter,
  options: DedupOptions,
): Promise<void> {
  const isFile = file.size !== undefined;
  const named = compressionNamedBy(output);
  const compression =
    named === 'gzip' && isFile && (await compressionOf(file.path)) === 'bgzf' ? 'bgzf' : named;
  const mode = isFile ? statSync(systemPath(file.path)).mode & 0o777 : undefined;
  await writeAtomically(
    output,
    compressedOnThreads(rewriter.rewrite(file), compression, options),
    options.signal,
    mode,
  );
  for (const index of ['fai', 'gzi'].map((suffix) => `${output}.${suffix}`).filter(existsSync))
    rewriter.warn(
      'STALE_INDEX',
      index,
      `${index} describes an earlier ${output}; remove it, or make it again`,
    );
}

/** As `dedup`, but the repeated windows are found by `mark`, for example on a cluster. */
export async function dedupWith(
  mark: MarkPartitions | undefined,
  paths: readonly string[],
  output: DedupOutput,
  options: DedupOptions,
): Promise<DedupTotals> {
  if (!Array.isArray(paths) || paths.length === 0)
    throw new BdError('BAD_ARGUMENT', 'give a list of one or more files or folders');
  if (typeof output !== 'string' && typeof output !== 'function')
    throw new BdError('BAD_ARGUMENT', 'give the path of the output, or a function that writes it');
  checkDedupOptions(options);
  const { exclude, gitignore, signal } = options;
  const listings = [];
  for (const path of paths)
    listings.push(await listPath(path, { exclude, gitignore, skipIndexes: true, skipGit: true }));
  const inputs = new DedupInputs(listings);
  const folder = listings.length > 1 || listings[0].isFolder ? new FolderOutput(inputs, options) : undefined;
  if (folder && typeof output !== 'string')
    throw new BdError('BAD_ARGUMENT', 'a folder, or several files, need a folder as the output');
  const name = typeof output === 'string' ? output : '';
  const target = typeof output === 'string' ? await checkOutput(output, listings, folder !== undefined) : '';
  if (options.removed !== undefined) await checkReportPath(options.removed, listings, target);
  const run = new Deduplication(inputs, options, folder ? undefined : name);
  let rewriter!: Rewriter;
  try {
    if (folder) {
      const fill = async (writer: FolderWriter): Promise<void> =>
        folder.fill(writer, (rewriter = await run.mark(mark, folder.plan.bind(folder))));
      await FolderWriter.write(target, fill, signal);
    } else {
      rewriter = await run.mark(mark);
      const [file] = inputs.files;
      await (typeof output === 'string'
        ? writeFile(file, output, rewriter, options)
        : output(rewriter.rewrite(file)));
    }
    await run.writeReport(rewriter);
  } finally {
    await run.close();
  }
  rewriter.end();
  for (const totals of rewriter.files) options.onFile?.(totals);
  return rewriter.totals;
}

/**
 * Writes a copy of files or folders without their repeats, and returns the totals. The inputs are never changed, and
 * whatever is not cut comes out as it went in. One file gives a file, compressed as the output's name says. Other
 * inputs give a folder with the same layout and compression. The output appears only when it is complete.
 *
 * Throws `BAD_ARGUMENT` if the output is an input, lies within one, or is a folder that is not empty, and `IO_ERROR` if
 * an input changes during the run.
 */
export function dedup(
  inputs: readonly string[],
  output: DedupOutput,
  options: DedupOptions = {},
): Promise<DedupTotals> {
  return dedupWith(undefined, inputs, output, options);
}
