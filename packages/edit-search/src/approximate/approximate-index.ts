import type { BdIndex, Hit } from '@bd-anchors/bd-index';
import { checkBatch, checkPattern, hitsIn, shardOf, withTruncation } from '@bd-anchors/bd-index/internal';
import type { Letters, ProgressOptions, Strings } from '@bd-anchors/core-strings';
import { checkOptions, spellingCheck } from '@bd-anchors/core-strings/internal';
import { tuneForBatch } from './batch-plan';
import { type ApproximateColumns, joinApproximate } from './columns';
import { type ApproximateOptions, checkApproximateOptions } from './options';
import { locateApproximately } from './search';

/** An occurrence of a pattern that may have errors. */
export interface ApproximateHit extends Hit {
  /** The number of mismatches or edits. */
  distance: number;
  /** Only with `cigar`: the alignment, written as in `ApproximateColumns`. */
  cigar?: string;
}

const checkSpelling = spellingCheck<ApproximateOptions & ProgressOptions>(
  'mismatches',
  'edits',
  'best',
  'degenerate',
  'exactStart',
  'exactEnd',
  'circular',
  'pam',
  'pamBefore',
  'cigar',
  'strand',
  'strategy',
  'maxHits',
  'sorted',
  'onProgress',
);

/**
 * Finds all occurrences of patterns within K mismatches (Hamming distance) or edits (Levenshtein distance). A pattern
 * of (K + 1)ℓ letters or more can be looked up in the index. Shorter ones share a scan of the text for each call, so
 * send those in batches. Every method throws `BAD_ARGUMENT` for an invalid option.
 */
export class ApproximateIndex {
  /** Searches an existing index. Nothing more is built. */
  constructor(readonly index: BdIndex) {}

  /** Returns the number of hits that `locate` finds, ignoring `maxHits`. Throws `BAD_ARGUMENT` for an empty pattern. */
  count(pattern: Letters, options: ApproximateOptions = {}): number {
    return this.countBatch([checkPattern(pattern)], options)[0];
  }

  /**
   * Returns the hits, sorted by record, start, strand and end. With `maxHits`, the array's `truncated` says whether
   * there were more. Throws `BAD_ARGUMENT` for an empty pattern.
   */
  locate(pattern: Letters, options: ApproximateOptions = {}): ApproximateHit[] & { truncated?: boolean } {
    const columns = this.locateBatch([checkPattern(pattern)], options);
    const { counts, distance, cigar } = columns;
    const hits = hitsIn(columns, this.index).map((hit, row) =>
      Object.assign(hit, { distance: distance[row] }, cigar && { cigar: cigar[row] }),
    );
    return withTruncation(hits, counts[0], options);
  }

  /** Returns each pattern's number of hits. */
  countBatch(patterns: Strings, options: ApproximateOptions & ProgressOptions = {}): Float64Array {
    return this.locateBatch(patterns, { ...checkOptions(options), maxHits: 0 }).counts;
  }

  /** Returns the hits of all patterns, as columns. */
  locateBatch(patterns: Strings, options: ApproximateOptions & ProgressOptions = {}): ApproximateColumns {
    checkSpelling(options);
    const shard = shardOf(this.index);
    const checked = checkApproximateOptions(options, shard.parameters);
    const { letters, offsets } = checkBatch(patterns);
    const search = tuneForBatch(checked, offsets, {
      alphabet: shard.parameters.alphabet,
      letters: shard.shape.letters,
    });
    const parts: ApproximateColumns[] = [];
    for (let done = 0, total = offsets.length - 1; done < total;) {
      const part = locateApproximately(shard, { letters, offsets: offsets.subarray(done) }, search, Infinity);
      parts.push(part);
      done += part.counts.length;
      options.onProgress?.({ phase: 'search', done, total });
    }
    return joinApproximate(parts, search.cigar);
  }
}
