import type { ErrorOptions } from '@bd-anchors/edit-search';
import type { Excerpt, ShowTextOptions } from '../excerpts/show-text';

/** The options of `amplicons`. Primers are always degenerate. */
export interface AmpliconOptions
  extends Pick<ErrorOptions, 'mismatches' | 'exactEnd' | 'circular'>, ShowTextOptions {
  /** The length of the longest product, primers included. Default 3,000. */
  maxLength?: number;
  /** Use only this many letters at the 3′ end of each primer, for primers with tails. Default: all. */
  bindLength?: number;
  /** Pair any two of the primers, and each with itself, as in one tube. The pairs are then named `first+second`. */
  cross?: boolean;
  /** List only the first this many products of each pair. Default: all. */
  maxHits?: number;
  /** Give an `AmpliconSummary` of each pair instead of its products. */
  summary?: boolean;
}

/** A PCR product: `[start, end)` of a record, from the start of one primer's site to the end of the other's. */
export interface Amplicon extends Partial<Pick<Excerpt, 'text'>> {
  pair: string;
  record: string;
  start: number;
  /** It exceeds the record's length if the product crosses the origin of a circular record. */
  end: number;
  /** `+` if the forward primer binds at the start, and `-` if the reverse primer does. */
  strand: '+' | '-';
  length: number;
  /** The mismatches of each primer. */
  forwardDistance: number;
  reverseDistance: number;
}
