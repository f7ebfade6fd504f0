import type { Scheme } from '@bd-anchors/anchors';
import {
  type Alphabet,
  BdError,
  type Letters,
  type ProgressOptions,
  type Strings,
  type Text,
  toBytes,
} from '@bd-anchors/core-strings';
import { checkInteger, recordsOf, stringAt } from '@bd-anchors/core-strings/internal';
import { type HitColumns, joinHitColumns } from './hit-columns';
import type { IndexImage } from './image';
import { type BuildOptions, ImageBuilder } from './image-builder';
import {
  type BatchOptions,
  checkBatch,
  checkMaxHits,
  checkPatternLength,
  type LocateOptions,
  searchesBothStrands,
  type SearchOptions,
} from './search-options';
import { Searcher } from './searcher';
import { verifyImage } from './verify';

/** An occurrence: `[start, end)` of the named record, 0-based and on the forward strand. */
export interface Hit {
  record: string;
  start: number;
  end: number;
  strand: '+' | '-';
}

export interface IndexInfo {
  alphabet: Alphabet;
  minLength: number;
  scheme: Scheme;
  reduce: number;
  records: number;
  letters: number;
  /** The anchors of all windows but those inside a run. */
  anchors: number;
  /** Runs of one letter, at least ℓ long, which are held as intervals. */
  runs: number;
  /** Memory beyond the text. */
  indexBytes: number;
}

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** For the packages that save and load indexes. */
export let indexFromImage: (image: IndexImage) => BdIndex;
export let imageOf: (index: BdIndex) => IndexImage;

/**
 * An exact index for patterns of at least ℓ letters. Shorter ones are answered as well, by one scan of the
 * text for each call, so send those in batches.
 */
export class BdIndex {
  readonly info: Readonly<IndexInfo>;
  #image: IndexImage;
  #searcher: Searcher | undefined;

  static {
    indexFromImage = (image) => new BdIndex(image);
    imageOf = (index) => {
      if (index instanceof BdIndex) return index.#image;
      throw new BdError('BAD_ARGUMENT', 'the index must be a BdIndex');
    };
  }

  private constructor(image: IndexImage) {
    const { alphabet, minLength, scheme, reduce } = image.parameters;
    const { records, letters, anchors, runs } = image.shape;
    const { indexBytes } = image;
    this.info = Object.freeze({
      alphabet,
      minLength,
      scheme,
      reduce,
      records,
      letters,
      anchors,
      runs,
      indexBytes,
    });
    this.#image = image;
  }

  /** Indexes a copy of `text`. */
  static build(text: Text, options: BuildOptions = {}): BdIndex {
    const builder = new ImageBuilder(options);
    for (const { name, letters } of recordsOf(text)) {
      builder.startRecord(name);
      builder.append(letters);
    }
    const index = new BdIndex(builder.finish());
    index.#search();
    return index;
  }

  /** The number of hits that `locate` gives. */
  count(pattern: Letters, options: SearchOptions = {}): number {
    const letters = checkPattern(pattern);
    if (letters.length < this.info.minLength) return this.countBatch([letters], options)[0];
    return this.#search().count(letters, searchesBothStrands(options, this.#image.parameters));
  }

  /**
   * Every occurrence, overlaps included, ordered by record, start, and `+` before `-`. With `maxHits`, the
   * array's `truncated` says whether there were more.
   */
  locate(pattern: Letters, options: LocateOptions = {}): Hit[] & { truncated?: boolean } {
    const letters = checkPattern(pattern);
    const packed = { letters, offsets: Uint32Array.of(0, letters.length) };
    const { counts, record, start, strand } = this.locateBatch(packed, options);
    const hits: Hit[] = [];
    for (let row = 0, name = ''; row < start.length; row++) {
      if (row === 0 || record[row] !== record[row - 1]) name = this.recordName(record[row]);
      hits.push({
        record: name,
        start: start[row],
        end: start[row] + letters.length,
        strand: strand[row] ? '-' : '+',
      });
    }
    if (options.maxHits === undefined) return hits;
    return Object.defineProperty(hits, 'truncated', { value: counts[0] > hits.length });
  }

  /** Each pattern's count. An empty pattern has no hits, so that one blank record does not fail a batch. */
  countBatch(patterns: Strings, options: BatchOptions<SearchOptions> = {}): Float64Array {
    return this.locateBatch(patterns, { ...options, maxHits: 0 }).counts;
  }

  /** The hits of all patterns, as columns. */
  locateBatch(patterns: Strings, options: BatchOptions<LocateOptions> = {}): HitColumns {
    return joinHitColumns([...this.locateInParts(patterns, options)]);
  }

  /** As `locateBatch`, a few patterns at a time, so that the hits of a batch need not fit in memory together. */
  *locateInParts(patterns: Strings, options: BatchOptions<LocateOptions> = {}): Generator<HitColumns> {
    const query = {
      bothStrands: searchesBothStrands(options, this.#image.parameters),
      maxHits: checkMaxHits(options),
    };
    const packed = checkBatch(patterns);
    let done = 0;
    for (const part of this.#search().search(packed, query)) {
      done += part.counts.length;
      options.onProgress?.({ phase: 'search', done, total: packed.offsets.length - 1 });
      yield part;
    }
  }

  /** The name of the record at a place, from 0. */
  recordName(record: number): string {
    return decoder.decode(stringAt(this.#image.names, this.#checkRecord(record)));
  }

  recordLength(record: number): number {
    const starts = this.#image.array('recordStarts');
    return starts[this.#checkRecord(record) + 1] - starts[record];
  }

  /** A copy of `[start, end)` of a record, folded as the alphabet folds it. */
  extract(record: number, start = 0, end = this.recordLength(record)): Uint8Array {
    checkInteger('end', end, 0, this.recordLength(record));
    checkInteger('start', start, 0, end);
    const offset = this.#image.array('recordStarts')[record];
    return this.#image.text().slice(offset + start, offset + end);
  }

  /** Throws `DAMAGED_INDEX` unless the index is the one that its text gives. Costs as much as a build. */
  verify(options: ProgressOptions = {}): void {
    verifyImage(this.#image, options);
  }

  #checkRecord(record: number): number {
    return checkInteger('record', record, 0, this.info.records - 1);
  }

  /** Compacting copies the text, so an index that is built only to be saved is spared it. */
  #search(): Searcher {
    if (!this.#searcher) {
      this.#image = this.#image.compacted();
      this.#searcher = new Searcher(this.#image);
    }
    return this.#searcher;
  }
}

function checkPattern(pattern: Letters): Uint8Array {
  const letters = toBytes(pattern);
  if (letters.length === 0)
    throw new BdError('BAD_ARGUMENT', 'the pattern is empty; give at least one letter');
  checkPatternLength(letters.length);
  return letters;
}
