// The state of one thread's searches in one shard.
import { Scanner } from '@bd-anchors/anchors/kernel/scan';
import { Directory } from './storage/directory';
import { Hits } from './locate/hits';
import { KeyTable } from './storage/key-table';
import { Runs } from './storage/runs';

/** How the two sides of an anchor are matched. Clients send these numbers to workers. */
export enum Strategy {
  Auto,
  Range,
  Verify,
}

// @unmanaged
export class Lookup extends KeyTable {
  rightDirectory!: Directory;
  leftDirectory!: Directory;
  runs!: Runs;
  /** Finds the anchor of one window at a time. */
  scanner!: Scanner;
  /** Patterns shorter than this need a scan of the text. */
  shortestIndexed!: i32;
  /** The k-mer length if the index samples minimizers instead of anchors; otherwise 0. */
  minimizerLength!: i32;
  hits!: Hits;
  /** Space for the positions in one bucket of the key table. */
  light!: usize;
  strategy!: Strategy;
  /** Whether hits are written, or only counted. */
  reporting!: bool;
  /** The memo (see `match/memo.ts`), of 2^memoBits slots. `remembers` says whether this search uses it. */
  memo!: usize;
  memoBits!: i32;
  remembers: bool = false;
  isMemoCleared: bool = false;
  /** How many ranks of large rectangles have been scanned. It decides when the range tree is worth building. */
  scannedRanks: f64 = 0;
  /** The work so far, apart from binary searches, in steps of a few nanoseconds. Tests of complexity count it. */
  steps: f64 = 0;
}

// @inline
export function directoryOf(lookup: Lookup, left: bool): Directory {
  return left ? lookup.leftDirectory : lookup.rightDirectory;
}
