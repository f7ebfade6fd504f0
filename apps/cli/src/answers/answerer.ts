// Takes a unit of input through parsing, searching and formatting. The main thread and the workers run the same code.
import { type AsyncOptions, type PackedStrings, sizeOf, textAt } from '@bd-anchors/core-strings';
import {
  type Chunk,
  ChunkParser,
  hashStrings,
  lengthRange,
  MAX_READ_NAME,
  type QueryBatch,
  RowWriter,
  Tallies,
  type TallyEntry,
} from '@bd-anchors/formats/internal';
import type { Collection } from '@bd-anchors/shards';
import {
  type Notes,
  partInputs,
  partsOf,
  QUERIES,
  type Query,
  runQuery,
  watchFor,
} from '@bd-anchors/shards/internal';
import { type JobSpec, type OutputFormat, outputFormatOf } from './formats';

/** A unit of work: a chunk of unparsed bytes, or a batch of parsed records. */
export type Unit = { chunk: Chunk } | { batch: QueryBatch };

/** What the main thread needs to know about a finished unit, apart from its output. */
export interface UnitReport {
  /** The names of the inputs, with hashes for detecting duplicates. */
  names: PackedStrings & { hashes: Float64Array };
  /** The number of lines in the chunk, or 0 for a batch. */
  lines: number;
  /** The length of the shortest input. */
  shortest: number;
  /** The number of inputs whose rows were truncated by a cap such as `--max-hits`. */
  cut: number;
  warnings: TallyEntry[];
  retries: Notes['retries'];
}

function warnOfLongNames({ names }: QueryBatch, warnings: Tallies): void {
  for (let i = lengthRange(names)[1] > MAX_READ_NAME ? 0 : Infinity; i < sizeOf(names); i++) {
    const name = textAt(names, i);
    if (name.length <= MAX_READ_NAME) continue;
    warnings.add(
      'LONG_NAME',
      'reads',
      () => `${name.slice(0, 40)}…`,
      (shown) => `the name of read ${shown} is cut to the ${MAX_READ_NAME} characters that SAM allows`,
    );
  }
}

export class Answerer {
  readonly format: OutputFormat;
  readonly #watch: ReturnType<typeof watchFor>;
  readonly #writer = new RowWriter();
  #parser: ChunkParser | undefined;

  constructor(
    private readonly index: Collection,
    private readonly spec: JobSpec,
  ) {
    this.format = outputFormatOf(index, spec);
    this.#watch = watchFor(partsOf(index), spec.query, { ...spec.options, comeFromFiles: true });
  }

  /** The options of the search. */
  get options(): object {
    return { ...this.spec.options, split: true, ...this.format.needs };
  }

  /**
   * Yields the output of a unit and returns its report. A chunk that needs the general reader gives neither.
   * Warnings go into the report or, if `direct` is given, straight there, so that they survive a closed output pipe.
   */
  async *answer(
    unit: Unit,
    { onProgress }: AsyncOptions = {},
    direct?: Tallies,
  ): AsyncGenerator<Uint8Array<ArrayBuffer>, UnitReport | undefined> {
    const parsed =
      'chunk' in unit ? (this.#parser ??= new ChunkParser()).parse(unit.chunk) : { ...unit, lines: 0 };
    if (!parsed) return undefined;
    const { batch, lines } = parsed;
    const { query, options } = this.spec;
    const notes = { warnings: direct ?? new Tallies(), retries: [], cut: 0 };
    const inputsOf = partInputs(batch);
    this.#watch.batch(batch, notes);
    if (options.outputFormat === 'sam') warnOfLongNames(batch, notes.warnings);
    for await (const part of runQuery(partsOf(this.index), QUERIES[query] as Query, batch, {
      ...this.options,
      onProgress,
    })) {
      const inputs = inputsOf(part);
      this.#watch.part(part, inputs, notes);
      for await (const rows of this.format.lines(part, inputs)) yield* this.#writer.write(rows);
    }
    const names = { ...batch.names, hashes: hashStrings(batch.names) };
    return {
      names,
      lines,
      shortest: lengthRange(batch)[0],
      cut: notes.cut,
      warnings: direct ? [] : notes.warnings.entries,
      retries: notes.retries,
    };
  }
}

const answerers = new WeakMap<Collection, Answerer>();

/** Answers a unit on a worker thread. A run of the command has only one job, so one `Answerer` is reused. */
export function answerOnThread(
  index: Collection,
  { spec, unit }: { spec: JobSpec; unit: Unit },
): ReturnType<Answerer['answer']> {
  if (!answerers.has(index)) answerers.set(index, new Answerer(index, spec));
  return (answerers.get(index) as Answerer).answer(unit);
}
