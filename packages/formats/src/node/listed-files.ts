// Opens the files of a listing. A file that the user named is read or refused. A file in a folder is read or skipped,
// depending on what the folder mostly holds.
import { BdError } from '@bd-anchors/core-strings';
import { lookAhead, say, withoutAdvice, wordingOf } from '@bd-anchors/core-strings/internal';
import type { Chunks } from '../bytes/byte-stream';
import { type FormatReader, NoRecordsError } from '../format';
import { namedFormat, READERS } from '../format-list';
import { isBareSequence } from '../letters/alphabet';
import type { ReadOptions, RecordReader, Warning } from '../read-options';
import { type Inspected, readInspected } from '../read-records';
import { dialectOf } from '../readers/csv';
import { PROSE_EXTENSION } from '../readers/sequence-lines';
import { type Breakage, brokenByCuts } from '../rewrite/output-format';
import { ArrowError } from '../bytes/unpack';
import { displayPath } from './file-names';
import { type FolderKind, isCompanion, isParquetSummary, kindOfFolder } from './folder-kind';
import { inspectFile } from './inspect-file';
import type { SkippedKind } from './skipped-files';
import type { ListedFile, Listing } from './walk';

export interface FileEvents {
  onRead(bytes: number): void;
  onWarning(warning: Warning, file: string): void;
  onSkip(file: string, kind: SkippedKind): void;
}

export interface OpenedFile {
  file: ListedFile;
  /** The file's name in messages. */
  name: string;
  reader: RecordReader;
}

const BREAKAGE_HINTS = {
  binary: say`is a binary file, which cuts would break; to cut it all the same, give ${{ option: 'encoding', value: 'binary' }}`,
  structured: say`seems to hold records, which cuts of plain text would break; give ${{ option: 'format' }} and any ${{ option: 'field' }}, or ${{ option: 'format', value: 'text' }} to cut it all the same`,
};

/**
 * How cuts would break a file that is to be rewritten, if they would. A doubt about the format counts only for a file
 * that the user named. In a folder, only the file's name and content count.
 */
function breakageOf({ reader, doubt, input, context }: Inspected, isNamed: boolean): Breakage | undefined {
  if (!context.options.rewriting || (reader && reader.holds !== 'text')) return undefined;
  return brokenByCuts(context.name, input.head.bytes, isNamed ? doubt?.name : undefined, context.options);
}

function skippedKindOf({ kind, format }: Breakage): SkippedKind {
  if (kind === 'binary') return 'archive or binary file';
  return format === 'json' ? 'JSON file' : format === 'csv' ? 'CSV or TSV file' : 'file of another format';
}

/** Opens a file that the user named. Such a file is never skipped. */
async function openNamed(found: Inspected): Promise<RecordReader> {
  const breakage = breakageOf(found, true);
  const { reader, input, context } = found;
  try {
    if (breakage)
      throw new BdError('UNSUPPORTED_FORMAT', say`${context.name} ${BREAKAGE_HINTS[breakage.kind]}`);
    const format = reader?.name ?? 'text';
    const delimiter = (): string | undefined =>
      format === 'csv' || format === 'tsv' ? dialectOf(format, input.head, context).delimiter : undefined;
    context.options.rewriting?.checkNamed({ name: context.name, format, delimiter: delimiter() });
  } catch (error) {
    await input.chunks.return?.();
    throw error;
  }
  return readInspected(found);
}

/** Reads ahead to the first record, so that a file without records of the expected format fails here. */
async function started(reader: RecordReader): Promise<RecordReader> {
  const { all } = await lookAhead(reader, ({ names }) => names.length > 0);
  return { ...reader, [Symbol.asyncIterator]: () => all };
}

class FolderReader {
  #folder: FolderKind = { kind: 'text' };
  /** The stated alphabet, or `auto`. With a stated one, files of different kinds can be in one index. */
  readonly #alphabet: ReadOptions['alphabet'];
  readonly #statedFormat: FormatReader | undefined;
  /** Whether a folder of text also holds rows that will be rewritten. */
  #holdsSomeRows = false;

  constructor(
    private readonly options: ReadOptions,
    private readonly events: FileEvents,
  ) {
    this.#alphabet = options.alphabet === 'prose' ? 'text' : (options.alphabet ?? 'auto');
    this.#statedFormat = options.format && options.format !== 'auto' ? READERS[options.format] : undefined;
  }

  async survey(files: ListedFile[]): Promise<void> {
    if (this.#statedFormat) return;
    this.#folder = await kindOfFolder(files, (file) => this.#vote(file));
    if (!this.options.rewriting) return;
    const { kind, format, rows } = this.#folder;
    // Data that cannot be read must not leave its README to be cut alone.
    if (!format && files.some(({ path, size }) => size && !isCompanion(path)))
      this.#folder = { kind: 'rows' };
    if (kind !== 'text' || !rows || !(await this.#hasRecords(rows.file))) return;
    // Many small scripts must not make a dataset count as text, in which they would be cut.
    this.#folder = rows.share > 0.5 ? { kind: 'rows', format: rows.format } : this.#folder;
    this.#holdsSomeRows = true;
  }

  /** Opens a file of the folder, or returns the reason to skip it. */
  async open(file: ListedFile, name: string, options: ReadOptions): Promise<RecordReader | SkippedKind> {
    if (this.#statedFormat?.name === 'fasta' && PROSE_EXTENSION.test(name)) return 'file of another format';
    if (isParquetSummary(name) && this.#statedFormat?.holds !== 'text') return 'file without rows';
    const found = await inspectFile(file, options, this.events.onRead).catch((error: unknown) => {
      // A data file with an unsupported packing or encoding is an error, so that it does not go missing.
      const isData =
        namedFormat(name)?.holds === (this.#statedFormat?.holds ?? this.#folder.kind) && !isCompanion(name);
      if (!(error instanceof NoRecordsError)) throw error;
      if (error instanceof ArrowError) return 'Arrow file' as const;
      if (isData) {
        const explanation = wordingOf(withoutAdvice(error, ({ value }) => value === 'binary'));
        throw new BdError(error.code, say`${explanation}, or leave it out with ${{ option: 'exclude' }}`);
      }
      return 'archive or binary file' as const;
    });
    if (typeof found === 'string') return found;
    const unfit = this.options.rewriting && this.#whyNotRewritten(found);
    if (unfit) {
      await found.input.chunks.return?.();
      return unfit;
    }
    if (this.#takesOnlySequences && !this.#holdsSequences(found)) {
      const named = isCompanion(name) || found.input.head.opening === '' ? undefined : namedFormat(name);
      // A file named like a sequence file but not recognised as one is damaged or odd. Its reader will report that.
      if (named?.holds === 'sequences' && named.name !== 'gff3')
        return readInspected({ ...found, reader: named, doubt: undefined });
      await found.input.chunks.return?.();
      return 'file without sequences';
    }
    const { reader } = found;
    if (!reader || reader.holds === 'text') return readInspected(found);
    if (reader.holds === 'sequences' && this.#takesSequencesAsText) return this.#asText(found, reader);
    try {
      return await started(await readInspected(found));
    } catch (error) {
      if (!(error instanceof NoRecordsError) || this.#mustHaveRecords(reader, name)) throw error;
    }
    if (this.#statedFormat) return 'file of another format';
    if (this.#takesOnlySequences) return 'file without sequences';
    if (reader.isContainer) return 'archive or binary file';
    if (this.options.rewriting) return skippedKindOf({ kind: 'structured', format: reader.name });
    return this.#asText(await inspectFile(file, options, () => undefined), reader);
  }

  /**
   * The reason to skip a file when rewriting, if any. In a folder of rows or sequences, only the data files are
   * rewritten. In other folders, every file that cuts would not break is rewritten.
   */
  #whyNotRewritten(found: Inspected): SkippedKind | undefined {
    const { reader, context } = found;
    const kind = this.#statedFormat?.holds ?? this.#folder.kind;
    const isAboutData = isCompanion(context.name) && !namedFormat(context.name);
    const isSequences = reader?.holds === 'sequences';
    if (
      kind === 'sequences' &&
      (this.#statedFormat ? isAboutData : !isSequences && !this.#takesOnlySequences)
    )
      return 'file without sequences';
    // The other files in a folder of sequences are judged as for any other command.
    if (kind === 'sequences') return undefined;
    const breakage = breakageOf(
      isSequences && this.#takesSequencesAsText ? { ...found, reader: undefined } : found,
      false,
    );
    if (breakage) return skippedKindOf(breakage);
    // A README must not count as the first copy of a row that it quotes.
    if (this.#statedFormat?.name === 'lines' && (isAboutData || /\.(md|json)$/i.test(context.name)))
      return 'file without rows';
    if (this.#holdsSomeRows && isAboutData && reader?.holds !== 'rows') return 'file without rows';
    const holdsRows =
      reader?.holds === 'rows' && !(isAboutData && (this.#statedFormat || reader.name === 'csv'));
    return kind === 'rows' && !holdsRows ? 'file without rows' : undefined;
  }

  get #takesOnlySequences(): boolean {
    return this.#folder.kind === 'sequences' && this.#alphabet !== 'text';
  }

  get #takesSequencesAsText(): boolean {
    return !this.#statedFormat && this.#alphabet === 'auto' && this.#folder.kind !== 'sequences';
  }

  #asText(found: Inspected, detected: FormatReader): Promise<RecordReader> {
    const { name, fallback } = found.context;
    const reason =
      detected.holds === 'sequences' ? 'its folder mostly holds no sequences' : 'it lacks the field';
    const advice =
      detected.holds === 'sequences'
        ? 'index it apart'
        : say`name the field with ${found.context.hint('field')}`;
    const message = say`${name} looks like ${detected.name} but is read as ${fallback}, since ${reason}; for its records, ${advice}`;
    found.context.warn(detected.holds === 'sequences' ? 'SEQUENCES_AS_TEXT' : 'DOUBTFUL_FORMAT', message);
    return readInspected({ ...found, reader: undefined, doubt: undefined });
  }

  /** Under a stated alphabet, letters without a header are a sequence, and so are those of a table's field. */
  #holdsSequences({ reader, input, context }: Inspected): boolean {
    if (reader?.holds === 'sequences') return true;
    if (this.#alphabet === 'auto' || this.#alphabet === 'text') return false;
    return reader ? true : !isCompanion(context.name) && isBareSequence(input.head, context.alphabet);
  }

  /** Whether it is an error that a file detected as `reader`'s format has no records of that format. */
  #mustHaveRecords(reader: FormatReader, name: string): boolean {
    if (this.#statedFormat) return !isCompanion(name) && namedFormat(name) === reader;
    const { kind, format } = this.#folder;
    // JSON, CSV and workbooks beside a corpus are often its metadata.
    return kind === 'rows' && (reader === format || reader.name === 'jsonl' || reader.name === 'parquet');
  }

  /** Whether a file has records. A damaged file counts as having some, so that the real read reports the error. */
  async #hasRecords(file: ListedFile): Promise<boolean> {
    try {
      const reader = await readInspected(await inspectFile(file, this.options, () => undefined));
      for await (const { names } of reader) if (names.length > 0) return true;
      return false;
    } catch (error) {
      return !(error instanceof NoRecordsError);
    }
  }

  async #vote(file: ListedFile): Promise<FormatReader | undefined> {
    // An error is ignored here, because the real read meets it again and reports it.
    const found = await inspectFile(file, this.options, () => undefined).catch(() => undefined);
    if (!found) return undefined;
    const { reader, input, context } = found;
    await input.chunks.return?.();
    if (reader?.name === 'xlsx' && context.options.field === undefined) return undefined;
    if (reader) return reader;
    if (this.#holdsSequences(found)) return READERS.fasta;
    if (breakageOf(found, false)) return undefined;
    const isCutAsBytes = context.options.rewriting && context.isBinary;
    return input.head.bytes.includes(0) && !isCutAsBytes ? undefined : READERS.text;
  }
}

/**
 * Opens the files of a listing in turn. Read each before asking for the next. `chunks` are the bytes of a pipe that is
 * already open.
 */
export async function* openListed(
  { isFolder, files }: Listing,
  options: ReadOptions,
  events: FileEvents,
  chunks?: Chunks,
): AsyncGenerator<OpenedFile> {
  const folder = isFolder ? new FolderReader(options, events) : undefined;
  await folder?.survey(files);
  for (const file of files) {
    const name = displayPath(file.path);
    const fileOptions = { ...options, onWarning: (warning: Warning) => events.onWarning(warning, name) };
    const reader = await (folder?.open(file, name, fileOptions) ??
      inspectFile(file, fileOptions, events.onRead, chunks).then(openNamed));
    if (typeof reader === 'string') events.onSkip(name, reader);
    else yield { file, name, reader };
  }
}
