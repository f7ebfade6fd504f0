import { BdIndex, type BuildOptions } from '@bd-anchors/bd-index';
import { checkBatch, shardOf } from '@bd-anchors/bd-index/internal';
import {
  ALPHABETS,
  BdError,
  type Letters,
  type ProgressOptions,
  recordsOf,
  stringAt,
  type Strings,
  type Text,
} from '@bd-anchors/core-strings';
import { checkChoice, checkOptions, spellingCheck } from '@bd-anchors/core-strings/internal';
import { detailsAt, type Neighbour, type NeighbourColumns, toColumns } from './neighbour-columns';
import { checkNearestOptions, type NearestOptions } from './options';
import { Searcher } from './searcher';
import { chooseSeedLength } from './seed-length';

const checkSpelling = spellingCheck<NearestOptions & ProgressOptions>(
  'k',
  'all',
  'maxDistance',
  'ties',
  'mode',
  'align',
  'identity',
  'strand',
  'cigar',
  'tau',
  'delta',
  'maxSeedHits',
  'strategy',
  'onProgress',
);

/**
 * Finds the records of an index that are nearest to a query by edit (Levenshtein) distance. In the `text` alphabet a
 * letter is a code point.
 */
export class Dictionary {
  /** Searches the records of an existing index. Throws `EMPTY_INPUT` if it has none. */
  constructor(readonly index: BdIndex) {
    if (shardOf(index).shape.records === 0) {
      throw new BdError('EMPTY_INPUT', 'the dictionary is empty; give at least one string');
    }
    Searcher.of(shardOf(index));
  }

  /**
   * Indexes the strings as `BdIndex.build` does. By default `minLength`, the length of a seed, is chosen to suit them.
   * Throws `EMPTY_INPUT` if there are no strings.
   */
  static build(strings: Text, options: BuildOptions = {}): Dictionary {
    const records = [...recordsOf(strings)];
    const alphabet = checkChoice('alphabet', checkOptions(options).alphabet ?? 'text', ALPHABETS);
    const minLength =
      options.minLength ??
      chooseSeedLength(
        records.map(({ letters }) => letters),
        alphabet,
      );
    return new Dictionary(BdIndex.build(records, { ...options, minLength }));
  }

  /**
   * Returns the `k` nearest strings with their true distances, sorted by distance and then in dictionary order. There
   * are fewer only if the dictionary has fewer, or `maxDistance` excludes them. Throws `BAD_ARGUMENT` for an invalid
   * option.
   */
  nearest(query: Letters, options: NearestOptions = {}): Neighbour[] {
    const columns = this.nearestBatch([query], options);
    return Array.from(columns.record, (record, row) => ({
      record: this.index.recordName(record),
      distance: columns.distance[row],
      ...detailsAt(columns, row, options.strand === 'both'),
    }));
  }

  /** Closes the underlying index. */
  close(): void {
    this.index.close();
  }

  /** Runs `nearest` for each query, and returns the answers as columns. */
  nearestBatch(queries: Strings, options: NearestOptions & ProgressOptions = {}): NeighbourColumns {
    checkSpelling(options);
    const plan = checkNearestOptions(options, this.index.info);
    const packed = checkBatch(queries);
    const total = packed.offsets.length - 1;
    const answers = Array.from({ length: total }, (_, i) => {
      const answer = Searcher.of(shardOf(this.index)).nearest(stringAt(packed, i), plan);
      options.onProgress?.({ phase: 'search', done: i + 1, total });
      return answer;
    });
    return toColumns(answers, plan);
  }
}
