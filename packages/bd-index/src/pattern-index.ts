import {
  type Alphabet,
  BdError,
  type Letters,
  type ProgressOptions,
  stringAt,
  type Strings,
  toBytes,
} from '@bd-anchors/core-strings';
import {
  checkInteger,
  checkOptions,
  RecordNames,
  searchesBothStrands,
  spellingCheck,
} from '@bd-anchors/core-strings/internal';
import type { HitColumns } from './locate/hit-columns';
import { countOne } from './locate/locate';
import { locateInOriginal, locatePartsInOriginal } from './locate/in-original';
import {
  checkBatch,
  checkPatternLength,
  checkSearchOptions,
  checkStrategy,
  ERROR_OPTIONS,
  type ErrorOption,
  type LocateOptions,
  refuseErrors,
  type SearchOptions,
} from './search-options';
import { originalLength, indexBytes } from './storage/shape';
import type { Shard } from './storage/shard';

/** An occurrence: `[start, end)` of the named record, 0-based and on the forward strand. */
export interface Hit {
  record: string;
  start: number;
  end: number;
  strand: '+' | '-';
}

/** What every index reports about itself. */
export interface SizeInfo {
  alphabet: Alphabet;
  /** The window length ℓ: the shortest pattern that the index speeds up. */
  minLength: number;
  /** The number of records. */
  records: number;
  /** The total length of the records; in prose, before folding. */
  letters: number;
  /** The number of runs of one letter that are at least ℓ long. The index holds them as intervals. */
  runs: number;
  /** The bytes of memory that the index takes, not counting the text. */
  indexBytes: number;
}

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** Includes the options of approximate search, so that `refuseErrors` rejects them with advice. */
const checkLocateSpelling = spellingCheck<
  LocateOptions & ProgressOptions & Partial<Record<ErrorOption, unknown>>
>('strand', 'strategy', 'maxHits', 'sorted', 'onProgress', ...ERROR_OPTIONS);

export function sizeInfo({ parameters: { alphabet, minLength }, shape }: Shard): SizeInfo {
  const { records, runs } = shape;
  return {
    alphabet,
    minLength,
    records,
    letters: originalLength(shape),
    runs,
    indexBytes: indexBytes(shape),
  };
}

/** Converts hit columns to objects. `usualEnd` gives a row's end if there is no `end` column. */
export function hitsIn(
  { record, start, end, strand }: HitColumns,
  index: Pick<PatternIndex, 'recordName'>,
  usualEnd?: (row: number) => number,
): Hit[] {
  const hits: Hit[] = [];
  for (let row = 0, name = ''; row < start.length; row++) {
    if (row === 0 || record[row] !== record[row - 1]) name = index.recordName(record[row]);
    hits.push({
      record: name,
      start: start[row],
      end: (end?.[row] ?? usualEnd?.(row)) as number,
      strand: strand[row] ? '-' : '+',
    });
  }
  return hits;
}

/** With `maxHits`, sets `truncated` on the rows. It is not enumerable, so they still compare as a plain array. */
export function withTruncation<Row>(
  rows: Row[],
  count: number,
  { maxHits }: { maxHits?: number },
): Row[] & { truncated?: boolean } {
  return maxHits === undefined
    ? rows
    : Object.defineProperty(rows, 'truncated', { value: count > rows.length });
}

/**
 * An exact index for patterns of at least ℓ letters. Shorter ones are answered as well, by one scan of the
 * text for each call, so send those in batches.
 */
export abstract class PatternIndex {
  #open: Shard | undefined;
  #names: RecordNames | undefined;

  /** @internal */
  protected constructor(shard: Shard) {
    this.#open = shard;
  }

  /** Returns the number of hits that `locate` would give. Throws `BAD_ARGUMENT` for an empty pattern. */
  count(pattern: Letters, options: SearchOptions = {}): number {
    const letters = checkPattern(pattern);
    const { parameters } = this.shard;
    if (letters.length < parameters.minLength || parameters.alphabet === 'prose')
      return this.countBatch([letters], options)[0];
    checkLocateSpelling(options);
    refuseErrors(options);
    return countOne(
      this.searchable(),
      letters,
      searchesBothStrands(options, parameters),
      checkStrategy(options, parameters),
    );
  }

  /**
   * Every occurrence, overlaps included, ordered by record, start, and `+` before `-`. With `maxHits`, the
   * array's `truncated` says whether there were more. Throws `BAD_ARGUMENT` for an empty pattern.
   */
  locate(pattern: Letters, options: LocateOptions = {}): Hit[] & { truncated?: boolean } {
    const letters = checkPattern(pattern);
    const packed = { letters, offsets: Uint32Array.of(0, letters.length) };
    const columns = this.locateBatch(packed, options);
    const hits = hitsIn(columns, this, (row) => columns.start[row] + letters.length);
    return withTruncation(hits, columns.counts[0], options);
  }

  /** Each pattern's count. An empty pattern has no hits, so that one blank record does not fail a batch. */
  countBatch(patterns: Strings, options: SearchOptions & ProgressOptions = {}): Float64Array {
    return this.locateBatch(patterns, { ...checkOptions(options), maxHits: 0 }).counts;
  }

  /** Returns the hits of all patterns, as columns. An empty pattern has no hits. */
  locateBatch(patterns: Strings, options: LocateOptions & ProgressOptions = {}): HitColumns {
    checkLocateSpelling(options);
    const search = checkSearchOptions(options, this.shard.parameters);
    const packed = checkBatch(patterns);
    return locateInOriginal(this.searchable(), packed, search, ({ patterns: done }) => {
      options.onProgress?.({ phase: 'search', done, total: packed.offsets.length - 1 });
      return true;
    });
  }

  /** Like `locateBatch`, but yields a few patterns at a time, so that all hits need not fit in memory together. */
  *locateInParts(patterns: Strings, options: LocateOptions & ProgressOptions = {}): Generator<HitColumns> {
    checkLocateSpelling(options);
    const search = checkSearchOptions(options, this.shard.parameters);
    const packed = checkBatch(patterns);
    let done = 0;
    for (const part of locatePartsInOriginal(this.searchable(), packed, search)) {
      done += part.counts.length;
      options.onProgress?.({ phase: 'search', done, total: packed.offsets.length - 1 });
      yield part;
    }
  }

  /** Returns the name of a record, given its number from 0. Throws `BAD_ARGUMENT` if there is no such record. */
  recordName(record: number): string {
    return decoder.decode(stringAt(this.shard.names, this.#checkRecord(record)));
  }

  /** Returns the length of a record, given its number from 0. Throws `BAD_ARGUMENT` if there is no such record. */
  recordLength(record: number): number {
    const [start, end] = this.shard.originalSpan(this.#checkRecord(record));
    return end - start;
  }

  /**
   * Returns a copy of `[start, end)` of a record, by default all of it. Letters are folded, except that prose is
   * returned as it was given. Throws `BAD_ARGUMENT` if the range lies outside the record.
   */
  extract(record: number, start?: number, end?: number): Uint8Array;
  /** Also takes a record's name, as a hit gives it. Throws unless exactly one record has that name. */
  extract(record: number | string, start?: number, end?: number): Uint8Array;
  extract(nameOrNumber: number | string, start = 0, end?: number): Uint8Array {
    this.#names ??= new RecordNames(this.shard.shape.records, (number) => this.recordName(number));
    const record = this.#names.numberOf(nameOrNumber);
    end = checkInteger('end', end ?? this.recordLength(record), 0, this.recordLength(record));
    checkInteger('start', start, 0, end);
    const [offset] = this.shard.originalSpan(record);
    return this.searchable().readOriginal(offset + start, offset + end);
  }

  /**
   * Releases the index's memory, which the next garbage collection frees even if this object is still held. Any later
   * call, other than `close`, throws.
   */
  close(): void {
    this.#open = this.#names = undefined;
  }

  /** @internal */
  get shard(): Shard {
    if (this.#open) return this.#open;
    throw new BdError('BAD_ARGUMENT', 'the index is closed; build or load it again');
  }

  #checkRecord(record: number): number {
    return checkInteger('record', record, 0, this.shard.shape.records - 1);
  }

  /**
   * Returns the shard, compacted and ready to search. Compacting copies the text, so it is put off until here: an index
   * that is built only to be saved never needs it.
   * @internal
   */
  searchable(): Shard {
    const shard = (this.#open = this.shard.hasSlack ? this.shard.compacted() : this.shard);
    shard.lookup();
    return shard;
  }
}

export function checkPattern(pattern: Letters): Uint8Array {
  const letters = toBytes(pattern);
  if (letters.length === 0)
    throw new BdError('BAD_ARGUMENT', 'the pattern is empty; give at least one letter');
  checkPatternLength(letters.length);
  return letters;
}
