// The second reading of `dedup`, which writes each file without what is marked in it and counts what it loses.
import { BdError } from '@bd-anchors/core-strings';
import { messageOf, say, type Wording } from '@bd-anchors/core-strings/internal';
import type { CutTotals, ReadOptions, Warning } from '@bd-anchors/formats';
import {
  type Cutter,
  displayPath,
  type FileEvents,
  type ListedFile,
  plural,
  rewriteFile,
} from '@bd-anchors/formats/internal';
import type { DedupInputs, ReadFile } from './inputs';

/** The totals of `dedup` for one input file. */
export interface FileTotals extends CutTotals {
  /** The path of the input. */
  file: string;
}

export interface RewriteSettings extends Omit<FileEvents, 'onSkip'> {
  reading: ReadOptions;
  keepFormat: boolean;
  holdsSequences: boolean;
}

/** Writes files without their marked passages. Files must be passed in the order in which they were first read. */
export class Rewriter {
  readonly files: FileTotals[] = [];

  constructor(
    private readonly inputs: DedupInputs,
    private readonly cutter: Cutter,
    private readonly settings: RewriteSettings,
  ) {}

  get totals(): CutTotals {
    return {
      ...this.cutter.totals,
      bytes: [...this.inputs.read.values()].reduce((sum, { letters }) => sum + letters, 0),
    };
  }

  get holdsSequences(): boolean {
    return this.settings.holdsSequences;
  }

  warn(code: Warning['code'], file: string, wording: Wording): void {
    this.settings.onWarning({ code, ...messageOf(wording) }, file);
  }

  /** Skips a file if nothing in it is marked, and returns whether it did. */
  skipIfUnmarked(file: ListedFile): boolean {
    const before = { ...this.cutter.totals };
    if (!this.cutter.passes(this.#firstReading(file).records)) return false;
    this.settings.onRead(file.size ?? 0);
    this.#addTotals(file, before);
    return true;
  }

  async *rewrite(file: ListedFile): AsyncGenerator<Uint8Array> {
    const { inputs, cutter } = this;
    const { reading, keepFormat, onRead, onWarning } = this.settings;
    const [name, before] = [displayPath(file.path), { ...cutter.totals }];
    const options = {
      ...reading,
      format: this.#firstReading(file).format,
      keepFormat,
      onWarning: (warning: Warning) => onWarning(warning, name),
    };
    inputs.checkUnchanged(file);
    yield* rewriteFile(file, options, cutter, onRead, inputs.chunksOf(file));
    inputs.checkUnchanged(file);
    this.#addTotals(file, before);
  }

  /** Emits the warnings about empty records and emptied values, which are counted over all files. */
  end(): void {
    const { emptiedValues: count, droppedEmpty } = this.cutter;
    const file = displayPath(this.inputs.listings[0].path);
    if (droppedEmpty > 0)
      this.warn(
        'NO_LETTERS',
        file,
        say`dropped ${plural(droppedEmpty, 'empty record')}, each as a copy of another; ${{ option: 'removed' }} lists them`,
      );
    if (count === 0) return;
    const problem = `cuts emptied ${count} ${count > 1 ? 'values' : 'value'} of "${this.settings.reading.field ?? 'text'}" in records that stay`;
    this.warn(
      'EMPTIED_VALUES',
      file,
      say`${problem}; to keep or drop records whole, give ${{ option: 'dropAbove' }}`,
    );
  }

  #firstReading(file: ListedFile): ReadFile {
    return this.inputs.read.get(file) as ReadFile;
  }

  #addTotals(file: ListedFile, before: Cutter['totals']): void {
    const [name, { records, letters: bytes }] = [displayPath(file.path), this.#firstReading(file)];
    const since = (total: keyof typeof before): number => this.cutter.totals[total] - before[total];
    if (since('records') !== records)
      throw new BdError(
        'IO_ERROR',
        `the records of ${name} are not what they were at first; has it changed?`,
      );
    const [cutBytes, droppedBytes, droppedRecords] = [
      since('cutBytes'),
      since('droppedBytes'),
      since('droppedRecords'),
    ];
    this.files.push({
      file: name,
      records,
      bytes,
      cutRecords: since('cutRecords'),
      cutBytes,
      droppedRecords,
      droppedBytes,
    });
    const share = (cutBytes + droppedBytes) / bytes;
    if (bytes === 0 || !(share > 0.5 || droppedRecords > records / 2)) return;
    const dropped = records > 1 ? `, and ${droppedRecords} of its ${records} records` : '';
    const subject = name === '-' ? 'standard input' : name;
    this.warn(
      'LARGE_LOSS',
      name,
      `${subject} lost over half: ${Math.floor(100 * share)}% of its text${dropped}`,
    );
  }
}
