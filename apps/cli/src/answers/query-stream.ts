// The patterns or queries of a command, as units of work. FASTA and FASTQ are cut into chunks that any thread can parse.
// All else, and the rest of a file from its first chunk that is not all plain records, goes through the general reader.
import { type Alphabet, type ProgressOptions, sizeOf } from '@bd-anchors/core-strings';
import type { RecordBatch, RecordReader } from '@bd-anchors/formats';
import {
  ChunkCutter,
  ChunkParser,
  type QueryBatch,
  sliceBatch,
  toQueryBatch,
} from '@bd-anchors/formats/internal';
import type { QueryFlags } from '../flags/flags';
import { type InputFiles, qualified } from '../input/input-files';
import { NameWatch } from '../input/name-watch';
import { queryReadOptions } from '../input/query-read-options';
import type { Reporter } from '../output/reporter';
import type { Unit, UnitReport } from './answerer';
import type { UnitPlan } from './unit-plan';

/** `onProgress` takes the progress of the search of this unit, and shows it as that of all. */
export interface StreamUnit extends ProgressOptions {
  work: Unit;
  /** Line numbers cannot repeat within a file. */
  hasDistinctNames?: boolean;
}

/** A file that is being cut, with its first records and the bytes that each of them takes. */
interface CutFile {
  cutter: ChunkCutter;
  sample: QueryBatch;
  inputBytes: number;
  isExpected: boolean;
}

/** A view would send all that lies behind it to a thread. */
function ownCopy({ letters, offsets, names, qualities }: QueryBatch): QueryBatch {
  return {
    letters: letters.slice(),
    offsets,
    names: { ...names, letters: names.letters.slice() },
    qualities: qualities?.slice(),
  };
}

export class QueryStream {
  readonly #files: ReturnType<InputFiles['open']> | undefined;
  readonly #names: NameWatch;
  /** Batches that were read and have not been handed out, and the units of the last one that was. */
  readonly #batches: { batch: QueryBatch; hasDistinctNames: boolean }[] = [];
  readonly #units: StreamUnit[] = [];
  #cut: CutFile | undefined;
  #read: { batches: AsyncIterator<RecordBatch>; name: string; format: RecordReader['format'] } | undefined;
  /** That of the open file, even after the general reader has taken over. */
  #cutterInUse: ChunkCutter | undefined;
  #fileName = '';
  #records = 0;
  /** The bytes of the files that have been handed out. */
  #searched = 0;

  /** `typed` stands in for the files. */
  constructor(
    private readonly files: InputFiles,
    private readonly kind: 'pattern' | 'query',
    alphabet: Alphabet,
    private readonly flags: QueryFlags,
    private readonly reporter: Reporter,
    typed?: RecordBatch,
  ) {
    this.#names = new NameWatch(kind, files.count > 1 && !flags.qualifyNames, reporter);
    if (typed) this.#batches.push({ batch: toQueryBatch(typed), hasDistinctNames: true });
    else this.#files = files.open(queryReadOptions(alphabet, flags), kind);
  }

  /**
   * Batches from the start, which are handed out again later. Of a file that is cut into chunks it gives only the first
   * records, with how many times as many the file may hold, and then it ends.
   */
  async *lookAhead(): AsyncGenerator<{ batch: QueryBatch; times: number }> {
    for (let seen = 0; seen < this.#batches.length || (await this.#readOn());) {
      for (; seen < this.#batches.length; seen++) yield { batch: this.#batches[seen].batch, times: 1 };
      if (!this.#cut) continue;
      const { cutter, sample } = this.#cut;
      return yield { batch: sample, times: (cutter.size ?? Infinity) / cutter.sample.source.length };
    }
  }

  /** Nothing at the end, and while a file's last chunks must be finished before more can be read. */
  async next(plan: UnitPlan): Promise<StreamUnit | undefined> {
    while (this.#units.length === 0) {
      const waiting = this.#batches.shift();
      if (waiting) this.#divide(waiting.batch, waiting.hasDistinctNames, plan);
      else if (!this.#cut ? !(await this.#readOn()) : !(await this.#cutOn(this.#cut, plan))) return undefined;
    }
    return this.#units.shift();
  }

  /** Takes the reports of the units in their order. Without one, the unit's file is read again from there. */
  async finish(
    { work, hasDistinctNames, onProgress }: StreamUnit,
    report: UnitReport | undefined,
  ): Promise<void> {
    if (!report) return this.#readRest();
    if ('chunk' in work) this.#cut?.cutter.confirm(report.lines);
    if (!hasDistinctNames) this.#names.see(report.names, report.names.hashes);
    this.#records += sizeOf(report.names);
    onProgress?.({ phase: 'search', done: 1, total: 1 });
  }

  async close(): Promise<void> {
    await this.#closeFile();
    await this.#files?.return(undefined);
  }

  /** The alphabet shows only once the target is open, which may itself look ahead in the stream. Every call gives the same stream. */
  static onDemand(
    files: InputFiles,
    kind: 'pattern' | 'query',
    flags: QueryFlags,
    reporter: Reporter,
    typed?: (alphabet: Alphabet) => RecordBatch,
  ): (alphabet: Alphabet) => QueryStream {
    let stream: QueryStream | undefined;
    return (alphabet) =>
      (stream ??= new QueryStream(files, kind, alphabet, flags, reporter, typed?.(alphabet)));
  }

  /** The bytes of all files but pipes. */
  get bytes(): number {
    return this.files.total;
  }

  /** Call it once all units are finished. */
  warnIfEmpty(): void {
    if (this.#records === 0)
      this.reporter.warn({ code: 'NO_QUERIES', message: `${this.files.description} holds no ${this.kind}` });
  }

  /** Reads a batch, or opens a file. False at the end. */
  async #readOn(): Promise<boolean> {
    const read = this.#read;
    const step = await read?.batches.next();
    if (read && step && !step.done) {
      const isQualified = this.flags.qualifyNames && this.files.count > 1;
      const batch = toQueryBatch(isQualified ? qualified(step.value, read.name, read.format) : step.value);
      return (
        this.#batches.push({ batch, hasDistinctNames: read.format === 'lines' && this.files.count === 1 }) > 0
      );
    }
    await this.#closeFile();
    const opened = await this.#files?.next();
    if (!opened || opened.done) return false;
    const { file, name, reader } = opened.value;
    this.#fileName = name;
    const cutter = this.flags.qualifyNames
      ? undefined
      : ChunkCutter.of(reader, file, (bytes) => this.files.advance(bytes));
    const sample = cutter && new ChunkParser().parse(cutter.sample)?.batch;
    this.#cutterInUse = cutter;
    if (cutter && sample && sizeOf(sample) > 0)
      this.#cut = {
        cutter,
        sample,
        inputBytes: cutter.sample.source.length / sizeOf(sample),
        isExpected: false,
      };
    else this.#read = { batches: reader[Symbol.asyncIterator](), name, format: reader.format };
    return true;
  }

  /** Cuts a chunk, or ends the cutting of a file. False if that must wait for the chunks under way. */
  async #cutOn(file: CutFile, plan: UnitPlan): Promise<boolean> {
    const { cutter, sample, inputBytes } = file;
    const count = cutter.size === undefined ? Infinity : Math.ceil(cutter.size / inputBytes);
    if (!file.isExpected && count < Infinity) plan.expect(sample, count);
    // A stream's length shows only as it is read.
    if (count === Infinity) plan.expect(sample, plan.inputsPerUnit(sample, count, inputBytes));
    file.isExpected = true;
    const chunk = await cutter.next(Math.ceil(inputBytes * plan.inputsPerUnit(sample, count, inputBytes)));
    if (chunk) return this.#units.push(this.#unit({ chunk }, 1)) > 0;
    if (cutter.pending.length > 0) return false;
    if (cutter.isStuck) await this.#readRest();
    this.#cut = undefined;
    return true;
  }

  async #readRest(): Promise<void> {
    const reader = await (this.#cutterInUse as ChunkCutter).readRest();
    this.#cut = undefined;
    this.#read = { batches: reader[Symbol.asyncIterator](), name: this.#fileName, format: reader.format };
  }

  /** Only worker threads need a batch to be divided. */
  #divide(batch: QueryBatch, hasDistinctNames: boolean, plan: UnitPlan): void {
    const count = sizeOf(batch);
    plan.expect(batch, count);
    const size = plan.workers ? plan.inputsPerUnit(batch, count, 1 + batch.letters.length / count) : count;
    for (let from = 0; from < count; from += size) {
      const own = size < count ? ownCopy(sliceBatch(batch, from, Math.min(count, from + size))) : batch;
      this.#units.push({
        ...this.#unit({ batch: own }, Math.min(1, size / (count - from))),
        hasDistinctNames,
      });
    }
  }

  /** The unit stands for a `share` of the bytes that have been read since the last one. */
  #unit(work: Unit, share: number): StreamUnit {
    const { files, reporter } = this;
    const [from, bytes] = [this.#searched, share * (files.done - this.#searched)];
    this.#searched += bytes;
    return {
      work,
      onProgress: ({ done, total }) =>
        reporter.progress({ phase: 'search', done: from + (bytes * done) / total, total: files.total }),
    };
  }

  async #closeFile(): Promise<void> {
    await this.#read?.batches.return?.();
    await this.#cutterInUse?.close();
    this.#read = this.#cutterInUse = undefined;
  }
}
