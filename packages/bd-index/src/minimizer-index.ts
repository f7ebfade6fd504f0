import type { Alphabet, ProgressOptions, Text } from '@bd-anchors/core-strings';
import type { WindowShape } from '@bd-anchors/minimizers';
import { checkWindowShape } from '@bd-anchors/minimizers/internal';
import type { Shard } from './storage/shard';
import { ShardBuilder } from './build/shard-builder';
import { PatternIndex, type SizeInfo, sizeInfo } from './pattern-index';

/** Options for `MinimizerIndex.build`. A window is `w` consecutive k-mers, so ℓ = w + k - 1. */
export interface MinimizerIndexOptions extends WindowShape, ProgressOptions {
  /** How letters are folded before they are compared. Default `text`. */
  alphabet?: Alphabet;
}

/** The parameters and sizes of a `MinimizerIndex`. */
export interface MinimizerIndexInfo extends SizeInfo, WindowShape {
  /** The number of sampled positions. */
  minimizers: number;
}

/**
 * The minimizer-sampled suffix array of Grabowski and Raniszewski, as a baseline: the suffixes at each window's
 * leftmost Karp-Rabin minimizer. A pattern is searched from its first minimizer on, and the letters before
 * that are checked in the text. It shares the sort, the directory and the handling of runs with `BdIndex`.
 */
export class MinimizerIndex extends PatternIndex {
  /** The index's parameters and sizes. */
  readonly info: Readonly<MinimizerIndexInfo>;

  private constructor(shard: Shard, { w, k }: WindowShape) {
    super(shard);
    this.info = Object.freeze({ ...sizeInfo(shard), w, k, minimizers: shard.shape.anchors });
  }

  /** Indexes a copy of `text`. Throws `BAD_ARGUMENT` unless `w` and `k` are whole numbers of at least 1. */
  static build(text: Text, options: MinimizerIndexOptions): MinimizerIndex {
    const minLength = checkWindowShape(options);
    const { alphabet, onProgress, k } = options;
    const builder = new ShardBuilder(
      { minLength, reduce: k - 1, alphabet, onProgress },
      { byMinimizers: true },
    );
    const index = new MinimizerIndex(builder.addText(text).finish(), options);
    index.searchable();
    return index;
  }
}
