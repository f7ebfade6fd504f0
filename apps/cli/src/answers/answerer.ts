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
  sliceBatch,
  Tallies,
  type TallyEntry,
} from '@bd-anchors/formats/internal';
import type { Collection } from '@bd-anchors/shards';
import { type Notes, partsOf, QUERIES, type Query, runQuery, watchFor } from '@bd-anchors/shards/internal';
import { type JobSpec, type OutputFormat, outputFormatOf } from './formats';

/** Bytes that are still to be parsed, or records that are. */
export type Unit = { chunk: Chunk } | { batch: QueryBatch };

/** What a unit gives beside its output. */
export interface UnitReport {
  /** With their hashes, by which repeated ones are found. */
  names: PackedStrings & { hashes: Float64Array };
  lines: number;
  shortest: number;
  /** The inputs whose rows a cap has cut. */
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
    this.#watch = watchFor(partsOf(index), spec.query, { ...spec.options, areRead: true });
  }

  /** The options of the search. */
  get options(): object {
    return { ...this.spec.options, split: true, ...this.format.needs };
  }

  /**
   * Gives no output and no report for a chunk that is not all plain records. Warnings go into the report, or at once to
   * `direct`, so that they are given even if the reader of the output leaves early.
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
    let first = 0;
    this.#watch.batch(batch, notes);
    if (options.outputFormat === 'sam') warnOfLongNames(batch, notes.warnings);
    for await (const part of runQuery(partsOf(this.index), QUERIES[query] as Query, batch, {
      ...this.options,
      onProgress,
    })) {
      if (part.continues) first--;
      const inputs = sliceBatch(batch, first, (first += part.offsets.length - 1));
      this.#watch.part(part, inputs, notes);
      yield* this.#writer.write(await this.format.lines(part, inputs));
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

/** What a worker thread does with a whole task. A run of the command has one job. */
export function answerOnThread(
  index: Collection,
  { spec, unit }: { spec: JobSpec; unit: Unit },
): ReturnType<Answerer['answer']> {
  if (!answerers.has(index)) answerers.set(index, new Answerer(index, spec));
  return (answerers.get(index) as Answerer).answer(unit);
}
