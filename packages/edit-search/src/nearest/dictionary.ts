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

/** The records of an index, searchable by edit distance. In the `text` alphabet a letter is a code point. */
export class Dictionary {
  constructor(readonly index: BdIndex) {
    if (shardOf(index).shape.records === 0) {
      throw new BdError('EMPTY_INPUT', 'the dictionary is empty; give at least one string');
    }
    Searcher.of(shardOf(index));
  }

  /** Indexes the strings. `minLength`, the length of a seed, is chosen to suit them unless it is given. */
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
   * The K nearest strings with their true distances, by distance and then by place in the dictionary. There are
   * fewer only if the dictionary has fewer, or `maxDistance` cuts them.
   */
  nearest(query: Letters, options: NearestOptions = {}): Neighbour[] {
    const columns = this.nearestBatch([query], options);
    return Array.from(columns.record, (place, row) => ({
      record: this.index.recordName(place),
      distance: columns.distance[row],
      ...detailsAt(columns, row, options.strand === 'both'),
    }));
  }

  /** Closes its index. */
  close(): void {
    this.index.close();
  }

  /** The answers to all queries, as columns. */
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
