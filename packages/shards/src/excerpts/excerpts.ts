// Fetches the letters that `showText` adds to rows, from the shards that hold them.
import { BdError, LIMITS } from '@bd-anchors/core-strings';
import { bytewise, checkInteger, concat, groupBy, say } from '@bd-anchors/core-strings/internal';
import type { CollectionParts } from '../collection-parts';
import type { ExcerptColumns, Stretches } from './read-excerpts';
import { type Excerpt, showsText, type ShowTextOptions } from './show-text';

export interface ExcerptOptions extends ShowTextOptions {
  circular?: boolean;
  /** The most letters that the rows of one search may show. */
  maxShownLetters?: number;
  signal?: AbortSignal;
}

/** Rows without a start and an end stand for their whole records. */
type Rows = Pick<Stretches, 'record'> & Partial<Pick<Stretches, 'start' | 'end'>>;

/** The letters in a range of rows. Each row counts as `perRow` more. */
const RANGE = { letters: 2 ** 20, perRow: 64 };
/** Estimated milliseconds to read the letters of one row. */
const ROW_COST = 2e-3;

/** Reads the letters for the rows of one search. */
export class Excerpts {
  #letters = 0;

  private constructor(
    private readonly parts: CollectionParts,
    private readonly options: ExcerptOptions,
    readonly margin: number,
  ) {}

  /** Checks `showText`. Returns undefined if it is not set. */
  static wantedBy(parts: CollectionParts, options: ExcerptOptions): Excerpts | undefined {
    if (!showsText(options)) return undefined;
    const margin =
      options.showText === true ? 0 : checkInteger('showText', options.showText, 0, LIMITS.patternLength);
    return new Excerpts(parts, options, margin);
  }

  /** Yields the letters of the rows `[from, to)`, for consecutive ranges that take little memory. */
  async *inRanges(rows: Rows): AsyncGenerator<[from: number, to: number, ExcerptColumns]> {
    const { record, start, end } = this.#stretchesOf(rows);
    for (let [from, to] = [0, 0]; from < record.length; from = to) {
      for (let letters = 0; to < record.length && letters < RANGE.letters; to++)
        letters += end[to] - start[to] + 2 * this.margin + RANGE.perRow;
      const [records, starts, ends] = [record, start, end].map((column) => column.subarray(from, to));
      yield [from, to, await this.of({ record: records, start: starts, end: ends })];
    }
  }

  async of(rows: Rows): Promise<ExcerptColumns> {
    const { record, start, end } = this.#stretchesOf(rows);
    const { parts, options, margin } = this;
    const { catalogs, runner } = parts;
    this.#count(end.reduce((sum, to, row) => sum + to - start[row] + 2 * margin, 0));
    const text = Array<string>(record.length);
    const line = bytewise(catalogs.info.alphabet) === 'text' ? new Uint32Array(record.length) : undefined;
    const asking = { cost: ROW_COST * record.length, signal: options.signal };
    const readShard = async ([shard, own]: [number, number[]]): Promise<void> => {
      const input = {
        record: Uint32Array.from(own, (row) => record[row] - catalogs.firstRecords[shard]),
        start: Uint32Array.from(own, (row) => start[row]),
        end: Uint32Array.from(own, (row) => end[row]),
        margin,
        isCircular: Boolean(options.circular),
      };
      const [found] = (await runner.ask([shard], { kind: 'excerpts', input }, asking)) as ExcerptColumns[];
      own.forEach((row, i) => {
        text[row] = found.text[i];
        if (line && found.line) line[row] = found.line[i];
      });
    };
    await Promise.all([...groupBy(record.keys(), (row) => catalogs.find(record[row])[0])].map(readShard));
    return { text, ...(line && { line }) };
  }

  #stretchesOf({ record, start, end }: Rows): Required<Rows> {
    const { catalogs } = this.parts;
    return {
      record,
      start: start ?? new Uint32Array(record.length),
      end: end ?? record.map((number) => catalogs.length(number)),
    };
  }

  #count(letters: number): void {
    const { maxShownLetters = Infinity } = this.options;
    if ((this.#letters += letters) <= maxShownLetters) return;
    throw new BdError(
      'LIMIT_EXCEEDED',
      say`${{ option: 'showText' }} can give at most ${maxShownLetters} letters at once; ask for fewer rows`,
    );
  }
}

/** The columns of `showText` for all the parts of an answer. */
export function joinExcerpts(parts: Partial<ExcerptColumns>[]): Partial<ExcerptColumns> {
  const [{ text, line } = {}] = parts;
  return {
    ...(text && { text: parts.flatMap((part) => part.text ?? []) }),
    ...(line && {
      line: concat(
        Uint32Array,
        parts.map((part) => part.line ?? []),
      ),
    }),
  };
}

/** The fields that `showText` adds to a row. There are none if the columns are missing. */
export function excerptAt(columns: object, row: number): Partial<Excerpt> {
  const { text, line } = columns as Partial<ExcerptColumns>;
  return { ...(line && { line: line[row] }), ...(text && { text: text[row] }) };
}
