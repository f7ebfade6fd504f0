// All that a search of one shard works with, on one thread.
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
  /** For one window at a time. */
  scanner!: Scanner;
  /** Shorter patterns take a scan. */
  shortestIndexed!: i32;
  /** k, if minimizers stand in for anchors; else 0. */
  minimizerLength!: i32;
  hits!: Hits;
  /** Space for the positions in one bucket of the key table. */
  light!: usize;
  strategy!: Strategy;
  /** Whether hits are written, or only counted. */
  reporting!: bool;
  /** The memo, of 2^memoBits slots, and whether this search uses it. */
  memo!: usize;
  memoBits!: i32;
  remembers: bool = false;
  isMemoCleared: bool = false;
  /** The ranks of large rectangles that have been scanned for that memo. */
  scannedRanks: f64 = 0;
  /** The work done so far beside binary searches, in steps of a few nanoseconds. Tests of complexity count it. */
  steps: f64 = 0;
}

// @inline
export function directoryOf(lookup: Lookup, left: bool): Directory {
  return left ? lookup.leftDirectory : lookup.rightDirectory;
}
