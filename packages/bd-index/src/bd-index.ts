import { anchors, type Scheme } from '@bd-anchors/anchors';
import {
  type Alphabet,
  BdError,
  foldLetters,
  type Letters,
  type ProgressOptions,
  type Strings,
  type Text,
  toBytes,
  type ProseFolding,
} from '@bd-anchors/core-strings';
import { checkInteger, spellingCheck } from '@bd-anchors/core-strings/internal';
import { findAnchorHits, type Reach } from './locate/anchor-hits';
import { type BuildOptions, ShardBuilder } from './build/shard-builder';
import { matchParts } from './match/match';
import type { MatchColumns } from './match/match-columns';
import { type Hit, hitsIn, PatternIndex, type SizeInfo, sizeInfo, withTruncation } from './pattern-index';
import {
  checkBatch,
  checkMatchOptions,
  checkStrategy,
  type MatchOptions,
  type StrategyOptions,
} from './search-options';
import type { Shard } from './storage/shard';
import { verifyShard } from './build/verify';

/** The parameters and sizes of a `BdIndex`. */
export interface IndexInfo extends SizeInfo {
  /** The rule by which a window picks its anchor. */
  scheme: Scheme;
  /** r: the last r positions of a window cannot be its anchor. */
  reduce: number;
  /** The order of the letters, least first, if it is not byte order. */
  order?: Uint8Array;
  /** For prose, the version of its folding. It is missing if that is the first. */
  proseFolding?: ProseFolding;
  /** The number of anchors. Windows inside a run of one letter have none. */
  anchors: number;
}

/** A maximal exact match. `[queryStart, queryEnd)` is on the query as given, whatever the strand. */
export interface Match extends Hit {
  queryStart: number;
  queryEnd: number;
}

/** An anchor of the text: the name of its record, and its 0-based offset in that record. */
export interface AnchorHit {
  record: string;
  position: number;
}

const checkBuildSpelling = spellingCheck<BuildOptions>(
  'minLength',
  'alphabet',
  'scheme',
  'reduce',
  'order',
  'onProgress',
);
const checkMatchSpelling = spellingCheck<MatchOptions & ProgressOptions>(
  'minLength',
  'strand',
  'maxHits',
  'shortQueries',
  'onProgress',
);

function refuseProse(alphabet: Alphabet): Alphabet {
  if (alphabet !== 'prose') return alphabet;
  throw new BdError(
    'BAD_ARGUMENT',
    'anchors of prose have no position in the original; fold it with foldLetters, and index that as text',
  );
}

/** Wraps a shard in a `BdIndex`. */
export function indexOf(shard: Shard): BdIndex {
  return BdIndex.of(shard);
}

/** Returns the shard behind an index. For a search, the shard may first be moved to a smaller heap. */
export function shardOf(index: BdIndex, purpose: 'search' | 'save' = 'search'): Shard {
  if (index instanceof BdIndex) return purpose === 'search' ? index.searchable() : index.shard;
  throw new BdError('BAD_ARGUMENT', 'the index must be a BdIndex');
}

/**
 * An exact in-memory index that samples a text at its bd-anchors. Create one with `BdIndex.build` or `IndexBuilder`.
 */
export class BdIndex extends PatternIndex {
  /** The index's parameters and sizes. */
  readonly info: Readonly<IndexInfo>;

  private constructor(shard: Shard) {
    super(shard);
    const { scheme, reduce, order, proseFolding = 1 } = shard.parameters;
    const ordered = order && { order: order.slice() };
    this.info = Object.freeze({
      ...sizeInfo(shard),
      scheme,
      reduce,
      ...ordered,
      ...(proseFolding > 1 && { proseFolding }),
      anchors: shard.shape.anchors,
    });
  }

  /** @internal */
  static of(shard: Shard): BdIndex {
    return new BdIndex(shard);
  }

  /**
   * Indexes a copy of `text`. Records without a name are named by their number, from 1. Throws `BAD_ARGUMENT` for an
   * invalid option, and `LIMIT_EXCEEDED` if the text is too large for one index.
   */
  static build(text: Text, options: BuildOptions = {}): BdIndex {
    checkBuildSpelling(options);
    const index = new BdIndex(new ShardBuilder(options).addText(text).finish());
    index.searchable();
    return index;
  }

  /**
   * Returns every maximal exact match (MEM) between the query and a record, each once, ordered by record, start, strand
   * and query start. In DNA, N ends a match. With `maxHits`, the array's `truncated` says whether there were more.
   * Throws `BAD_ARGUMENT` if `minLength` is below the index's ℓ.
   */
  match(query: Letters, options: MatchOptions = {}): Match[] & { truncated?: boolean } {
    const columns = this.matchBatch([query], options);
    const { start, queryStart, length } = columns;
    const matches = hitsIn(columns, this, (row) => start[row] + length[row]).map((hit, row) => ({
      queryStart: queryStart[row],
      queryEnd: queryStart[row] + length[row],
      ...hit,
    }));
    return withTruncation(matches, columns.counts[0], options);
  }

  /** The matches of all queries as columns, with each query's coverage. `maxHits: 0` gives the coverage alone. */
  matchBatch(queries: Strings, options: MatchOptions = {}): MatchColumns {
    checkMatchSpelling(options);
    const search = checkMatchOptions(options, this.shard.parameters);
    const [columns] = matchParts(this.searchable(), checkBatch(queries), search, Infinity);
    return columns;
  }

  /** Like `matchBatch`, but yields the columns of a few consecutive queries at a time. */
  *matchInParts(queries: Strings, options: MatchOptions & ProgressOptions = {}): Generator<MatchColumns> {
    checkMatchSpelling(options);
    const search = checkMatchOptions(options, this.shard.parameters);
    const packed = checkBatch(queries);
    let done = 0;
    for (const part of matchParts(this.searchable(), packed, search)) {
      options.onProgress?.({
        phase: 'search',
        done: (done += part.counts.length),
        total: packed.offsets.length - 1,
      });
      yield part;
    }
  }

  /** Returns the ascending offsets of a query's anchors, under this index's parameters. Throws for prose. */
  anchorsOf(query: Letters): Uint32Array {
    const { alphabet, minLength, scheme, reduce, order } = this.info;
    const letters = foldLetters(query, refuseProse(alphabet));
    // Letters that the text lacks sort last.
    const fullOrder = order && Uint8Array.from(new Set([...order, ...Array(256).keys()]));
    return anchors(letters, { minLength, scheme, reduce, order: fullOrder });
  }

  /**
   * The paper's (α,β)-hits, on the forward strand: the anchors of the text that agree with `query` on the α
   * letters that end at `anchor` and the β that start there, by record and position.
   *
   * If the fragment holds a window whose anchor is `anchor`, which needs α + β ≥ ℓ + 1, these are all of its
   * occurrences. Otherwise they are still true occurrences, but only those that happen to be anchored there.
   * Throws `BAD_ARGUMENT` for prose, or if the fragment does not lie within the query.
   */
  anchorHits(query: Letters, anchor: number, options: Reach & StrategyOptions): AnchorHit[] {
    return this.fragmentHits(query, anchor, [options], options)[0];
  }

  /** `anchorHits` for many fragments around one anchor. Each side is searched once for all of them. */
  fragmentHits(
    query: Letters,
    anchor: number,
    fragments: readonly Reach[],
    options: StrategyOptions = {},
  ): AnchorHit[][] {
    const letters = toBytes(query);
    refuseProse(this.info.alphabet);
    checkInteger('anchor', anchor, 0, letters.length - 1);
    const reaches = fragments.map((reach) => ({
      alpha: checkInteger('alpha', reach?.alpha, 1, anchor + 1),
      beta: checkInteger('beta', reach.beta, 1, letters.length - anchor),
    }));
    const shard = this.searchable();
    const found = findAnchorHits(shard, letters, anchor, reaches, checkStrategy(options, shard.parameters));
    return found.map((positions) =>
      positions.map((position) => {
        const record = shard.recordAt(position);
        return { record: this.recordName(record), position: position - shard.recordStart(record) };
      }),
    );
  }

  /** Rebuilds the index from its text, and throws `DAMAGED_INDEX` if the two differ. Costs as much as a build. */
  verify(options: ProgressOptions = {}): void {
    verifyShard(this.shard, options);
  }
}
