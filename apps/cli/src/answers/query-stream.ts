// Turns the patterns or queries of a command into units of work. FASTA and FASTQ are cut into chunks that any thread
// can parse. Other formats go through the general reader. So does the rest of a file once a chunk has a record that the
// chunk parser cannot handle, such as wrapped FASTQ.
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

/** A unit to answer. Its `onProgress` converts progress within the unit to progress through all of the input. */
export interface StreamUnit extends ProgressOptions {
  work: Unit;
  /** Set if names need no check for duplicates, as when they are the line numbers of one file. */
  hasDistinctNames?: boolean;
}

/** A file that is being cut into chunks. `sample` has its first records, of `inputBytes` bytes each on average. */
interface CutFile {
  cutter: ChunkCutter;
  sample: QueryBatch;
  inputBytes: number;
  /** Whether `UnitPlan.expect` has been told about this file. */
  isPlanned: boolean;
}

/** Copies a batch out of its buffers. Sending a view to a thread would copy the whole underlying buffer. */
function copyOf({ letters, offsets, names, qualities }: QueryBatch): QueryBatch {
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
  /** Batches that have been read but not yet divided into units. */
  readonly #batches: { batch: QueryBatch; hasDistinctNames: boolean }[] = [];
  /** Units that are ready to be handed out. */
  readonly #units: StreamUnit[] = [];
  #cutFile: CutFile | undefined;
  #read: { batches: AsyncIterator<RecordBatch>; name: string; format: RecordReader['format'] } | undefined;
  /** The cutter of the open file. It is kept even after the general reader has taken over. */
  #cutterInUse: ChunkCutter | undefined;
  #fileName = '';
  #records = 0;
  /** The bytes of input that have been handed out as units. */
  #searched = 0;

  /** If the inputs are given as `typed`, as those of `-p` are, the files are not read. */
  constructor(
    private readonly files: InputFiles,
    private readonly kind: 'pattern' | 'query' | 'primer',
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
   * Yields batches from the start without consuming them. At a file that is cut into chunks, it yields only the first
   * records and ends. `times` then estimates how many times larger the file is than that sample.
   */
  async *lookAhead(): AsyncGenerator<{ batch: QueryBatch; times: number }> {
    for (let seen = 0; seen < this.#batches.length || (await this.#readMore());) {
      for (; seen < this.#batches.length; seen++) yield { batch: this.#batches[seen].batch, times: 1 };
      if (!this.#cutFile) continue;
      const { cutter, sample } = this.#cutFile;
      return yield { batch: sample, times: (cutter.size ?? Infinity) / cutter.sample.source.length };
    }
  }

  /** The next unit. Undefined at the end, or while a file's last chunks must finish before more can be read. */
  async next(plan: UnitPlan): Promise<StreamUnit | undefined> {
    while (this.#units.length === 0) {
      const waiting = this.#batches.shift();
      if (waiting) this.#divide(waiting.batch, waiting.hasDistinctNames, plan);
      else if (!this.#cutFile ? !(await this.#readMore()) : !(await this.#cutMore(this.#cutFile, plan)))
        return undefined;
    }
    return this.#units.shift();
  }

  /** Takes each unit's report, in order. With no report, the general reader rereads the file from that unit on. */
  async finish(
    { work, hasDistinctNames, onProgress }: StreamUnit,
    report: UnitReport | undefined,
  ): Promise<void> {
    if (!report) return this.#readRest();
    if ('chunk' in work) this.#cutFile?.cutter.confirm(report.lines);
    if (!hasDistinctNames) this.#names.see(report.names, report.names.hashes);
    this.#records += sizeOf(report.names);
    onProgress?.({ phase: 'search', done: 1, total: 1 });
  }

  async close(): Promise<void> {
    await this.#closeFile();
    await this.#files?.return(undefined);
  }

  /**
   * Returns a function that creates the stream on its first call, and gives the same stream afterwards. The alphabet is
   * known only while the target is being opened, and that step may itself look ahead in the stream.
   */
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

  /** The total size of the input files, not counting pipes. */
  get bytes(): number {
    return this.files.total;
  }

  /** Call it once all units are finished. */
  warnIfEmpty(): void {
    if (this.#records === 0)
      this.reporter.warn({ code: 'NO_QUERIES', message: `${this.files.description} holds no ${this.kind}` });
  }

  /** Reads the next batch, or opens the next file. Returns false at the end of the input. */
  async #readMore(): Promise<boolean> {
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
      this.#cutFile = {
        cutter,
        sample,
        inputBytes: cutter.sample.source.length / sizeOf(sample),
        isPlanned: false,
      };
    else this.#read = { batches: reader[Symbol.asyncIterator](), name, format: reader.format };
    return true;
  }

  /** Cuts the next chunk, or finishes cutting the file. Returns false if pending chunks must finish first. */
  async #cutMore(file: CutFile, plan: UnitPlan): Promise<boolean> {
    const { cutter, sample, inputBytes } = file;
    const count = cutter.size === undefined ? Infinity : Math.ceil(cutter.size / inputBytes);
    if (!file.isPlanned && count < Infinity) plan.expect(sample, count);
    // The length of a stream is unknown, so the plan is told about it one unit at a time.
    if (count === Infinity) plan.expect(sample, plan.inputsPerUnit(sample, count, inputBytes));
    file.isPlanned = true;
    const chunk = await cutter.next(Math.ceil(inputBytes * plan.inputsPerUnit(sample, count, inputBytes)));
    if (chunk) return this.#units.push(this.#unit({ chunk }, 1)) > 0;
    if (cutter.pending.length > 0) return false;
    if (cutter.isStuck) await this.#readRest();
    this.#cutFile = undefined;
    return true;
  }

  async #readRest(): Promise<void> {
    const reader = await (this.#cutterInUse as ChunkCutter).readRest();
    this.#cutFile = undefined;
    this.#read = { batches: reader[Symbol.asyncIterator](), name: this.#fileName, format: reader.format };
  }

  /** Queues a batch as units: several if worker threads take them, and otherwise one. */
  #divide(batch: QueryBatch, hasDistinctNames: boolean, plan: UnitPlan): void {
    const count = sizeOf(batch);
    plan.expect(batch, count);
    const size = plan.workers ? plan.inputsPerUnit(batch, count, 1 + batch.letters.length / count) : count;
    for (let from = 0; from < count; from += size) {
      const slice = size < count ? copyOf(sliceBatch(batch, from, Math.min(count, from + size))) : batch;
      this.#units.push({
        ...this.#unit({ batch: slice }, Math.min(1, size / (count - from))),
        hasDistinctNames,
      });
    }
  }

  /** Wraps `work` as a unit that, for progress, counts as `share` of the bytes read but not yet handed out. */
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
