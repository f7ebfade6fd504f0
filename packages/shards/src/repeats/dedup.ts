import type { RepeatColumns, RepeatOptions } from '@bd-anchors/bd-index';
import { checkRepeatOptions } from '@bd-anchors/bd-index/internal';
import { type Alphabet, type AsyncOptions, BdError } from '@bd-anchors/core-strings';
import { bytewise, checkOptions } from '@bd-anchors/core-strings/internal';
import type { CutOptions, CutTotals, Format, ReadOptions, RecordBatch, Warning } from '@bd-anchors/formats';
import {
  checkCutOptions,
  checkRewritable,
  checkRewrittenName,
  compressed,
  compressionNamedBy,
  compressionOf,
  Cutter,
  displayPath,
  expectedLetters,
  type FileEvents,
  type ListedFile,
  listPath,
  type MarkedRecord,
  mixedAlphabets,
  rewriteFile,
  rewrittenName,
} from '@bd-anchors/formats/internal';
import { writeAtomically } from '@bd-anchors/serialization/internal';
import type { RecordSource } from '../record-source';
import type { ResourceOptions } from '../resources';
import { type ReadFile, TwiceRead, withoutLinks } from './dedup-inputs';
import { checkDistinct, checkOutput, type FolderWriter, pathsWithin, writeFolder } from './dedup-output';
import { markHere, type MarkPartitions, spansOf } from './stream-repeats';

export interface DedupOptions
  extends
    RepeatOptions,
    CutOptions,
    AsyncOptions,
    Pick<ResourceOptions, 'maxMemory'>,
    Pick<ReadOptions, 'format' | 'alphabet' | 'field' | 'encoding' | 'dropLetters'> {
  /** Marks, in place of repeats, what a record shares with this. A function is given the alphabet of the inputs. */
  against?: RecordSource | ((alphabet: Alphabet) => RecordSource);
  /** Globs of files to leave out of folders, and whether to leave out what git ignores. */
  exclude?: string[];
  gitignore?: boolean;
  onWarning?: (warning: Warning, file: string) => void;
}

/** Bytes are those of the records' letters. */
export type DedupTotals = CutTotals;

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

/** One run of `dedup`. */
class Deduplication {
  readonly #reading: ReadOptions;
  readonly #done = { read: 0, write: 0 };
  #total: number | undefined;

  constructor(
    private readonly inputs: TwiceRead,
    private readonly options: DedupOptions,
  ) {
    const { format, alphabet, field, encoding, dropLetters, signal } = options;
    this.#reading = { format, alphabet, field, encoding, dropLetters, signal };
  }

  /** The first reading, and the search. */
  async mark(mark: MarkPartitions, outputFile?: string): Promise<AsyncGenerator<MarkedRecord, undefined>> {
    const { inputs, options } = this;
    let first: { name: string; alphabet: Alphabet } | undefined;
    const rest = inputs.batches(this.#reading, this.#events('read'), (name, format, alphabet) => {
      first ??= { name, alphabet };
      if (alphabet !== first.alphabet) throw mixedAlphabets(first, name, alphabet);
      this.#checkCuttable(name, format, alphabet);
      if (outputFile !== undefined) checkRewrittenName(outputFile, format);
    });
    // Files without letters have no say in the alphabet.
    const early: RecordBatch[] = [];
    for (let step; !first && !(step = await rest.next()).done;) early.push(step.value);
    if (!first)
      throw new BdError(
        'EMPTY_INPUT',
        'the input holds no letters; check the path, the format, and any --exclude or --gitignore',
      );
    const { alphabet } = first;
    const against = typeof options.against === 'function' ? options.against(alphabet) : options.against;
    const batches = (async function* () {
      yield* early.splice(0);
      yield* rest;
    })();
    const plan = checkRepeatOptions(options, alphabet, undefined, against !== undefined);
    return markedRecords(
      spansOf(
        batches,
        plan,
        { ...options, alphabet, against, expectedLetters: expectedLetters(inputs.files) },
        mark,
        (options.cutAt ?? 'character') === 'character' ? 'whole' : 'either end',
      ),
    );
  }

  async *rewritten(file: ListedFile, cutter: Cutter): AsyncGenerator<Uint8Array> {
    const { inputs } = this;
    const { format, records } = inputs.read.get(file) as ReadFile;
    const expected = cutter.totals.records + records;
    inputs.checkUnchanged(file);
    yield* rewriteFile(
      file,
      { ...this.#reading, format },
      cutter,
      this.#events('write').onRead,
      inputs.chunksOf(file),
    );
    inputs.checkUnchanged(file);
    if (cutter.totals.records !== expected)
      throw new BdError(
        'UNSUPPORTED_FORMAT',
        `the records of ${displayPath(file.path)} cannot be told apart for copying; write it anew in a regular form`,
      );
  }

  /** What has nothing to lose is copied as it is. A file that was one record, and is dropped, is left out. */
  async fill(folder: FolderWriter, paths: Map<ListedFile, string>, cutter: Cutter): Promise<void> {
    const names = this.inputs.files.map((file) => {
      const [within, read] = [paths.get(file) as string, this.inputs.read.get(file)];
      return read ? rewrittenName(within, read.format) : within;
    });
    checkDistinct(names, 'leave one out with --exclude');
    for (const [place, file] of this.inputs.files.entries()) {
      const [within, read, name] = [paths.get(file), this.inputs.read.get(file), names[place]];
      const isAsItWas = name === within && file.size !== undefined && this.options.encoding === undefined;
      if (!read || (isAsItWas && cutter.passes(read.records))) {
        await folder.copy(name, file.path);
        this.inputs.checkUnchanged(file);
        this.#events('write').onRead(file.size ?? 0);
      } else if (read.format === 'text' && cutter.dropsNext) {
        await cutter.next();
      } else {
        const compression =
          file.size === undefined || this.options.encoding === 'binary'
            ? undefined
            : await compressionOf(file.path);
        await folder.write(name, compressed(this.rewritten(file, cutter), compression), file.path);
      }
    }
  }

  #checkCuttable(name: string, format: Format, alphabet: Alphabet): void {
    const holdsSequences = checkRewritable(name, format) || bytewise(alphabet) !== 'text';
    if (this.options.dropAbove !== undefined || !(holdsSequences || this.options.dropLetters)) return;
    const reason = holdsSequences
      ? `${name} holds sequences, from which nothing is cut`
      : 'with letters dropped, nothing can be cut';
    throw new BdError(
      'BAD_ARGUMENT',
      `${reason}; to drop whole records, give --drop-above with a share such as 0.5`,
    );
  }

  #events(phase: 'read' | 'write'): FileEvents {
    const { onProgress, onWarning } = this.options;
    const total = (this.#total ??= this.inputs.bytes);
    return {
      onRead: (bytes) => onProgress?.({ phase, done: Math.min(total, (this.#done[phase] += bytes)), total }),
      onWarning: (warning, file) => onWarning?.(warning, file),
      onSkip: (file, kind) =>
        onWarning?.(
          { code: 'LEFT_OUT', message: `${file} is not searched (${kind}), and is copied as it is` },
          file,
        ),
    };
  }
}

/** A path or, for one file, a function that writes its pieces. */
export type DedupOutput = string | ((pieces: AsyncIterable<Uint8Array>) => Promise<void>);

export async function dedupWith(
  mark: MarkPartitions,
  paths: readonly string[],
  output: DedupOutput,
  options: DedupOptions,
): Promise<DedupTotals> {
  if (!Array.isArray(paths) || paths.length === 0)
    throw new BdError('BAD_ARGUMENT', 'give a list of one or more files or folders');
  const cuts = checkCutOptions(checkOptions(options));
  const listings = [];
  for (const path of paths)
    listings.push(
      await listPath(path, { exclude: options.exclude, gitignore: options.gitignore, skipIndexes: true }),
    );
  const within = listings.length > 1 || listings[0].isFolder ? pathsWithin(listings) : undefined;
  if (within && typeof output !== 'string')
    throw new BdError('BAD_ARGUMENT', 'a folder, or several files, need a folder as the output');
  const target = typeof output === 'string' ? await checkOutput(output, listings, within !== undefined) : '';
  const inputs = new TwiceRead(
    withoutLinks(listings, (name, kept) =>
      options.onWarning?.(
        { code: 'SAME_FILE', message: `${name} is the same file as ${kept}, and is left out` },
        name,
      ),
    ),
  );
  let marked: AsyncGenerator<MarkedRecord, undefined> | undefined;
  try {
    await inputs.keepPipes();
    const run = new Deduplication(inputs, options);
    const cutter = await Cutter.start(
      (marked = await run.mark(mark, within || typeof output !== 'string' ? undefined : output)),
      cuts,
    );
    if (within) await writeFolder(target, (folder) => run.fill(folder, within, cutter), options.signal);
    else if (typeof output !== 'string') await output(run.rewritten(inputs.files[0], cutter));
    else
      await writeAtomically(
        output,
        compressed(run.rewritten(inputs.files[0], cutter), compressionNamedBy(output)),
        options.signal,
      );
    return {
      ...cutter.totals,
      bytes: [...inputs.read.values()].reduce((sum, { letters }) => sum + letters, 0),
    };
  } finally {
    await marked?.return(undefined);
    await inputs.close();
  }
}

/**
 * Writes files or folders without their repeats, and never changes them. One file gives a file, compressed as its name says.
 * Anything else gives a new folder of the same shape and compression. The output appears only when it is whole.
 */
export function dedup(
  inputs: readonly string[],
  output: DedupOutput,
  options: DedupOptions = {},
): Promise<DedupTotals> {
  return dedupWith(markHere, inputs, output, options);
}
