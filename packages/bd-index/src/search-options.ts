import {
  BdError,
  LIMITS,
  type PackedStrings,
  packStrings,
  type ProgressOptions,
  type Strings,
} from '@bd-anchors/core-strings';
import { checkChoice, checkInteger, checkLimit } from '@bd-anchors/core-strings/internal';
import type { IndexParameters } from './image';

export const STRANDS = ['both', 'forward'] as const;

export interface SearchOptions {
  /** Only DNA has two strands. Default `both` for DNA, and `forward` otherwise. */
  strand?: (typeof STRANDS)[number];
}

export interface LocateOptions extends SearchOptions {
  /** Keep only each pattern's first hits, this many. Counts stay whole. */
  maxHits?: number;
}

export type BatchOptions<Options> = Options & ProgressOptions;

export function searchesBothStrands({ strand }: SearchOptions, { alphabet }: IndexParameters): boolean {
  if (strand === undefined) return alphabet === 'dna';
  if (checkChoice('strand', strand, STRANDS) === 'forward') return false;
  if (alphabet === 'dna') return true;
  throw new BdError('BAD_ARGUMENT', `only DNA has two strands, and this index holds ${alphabet}`);
}

export function checkMaxHits({ maxHits = Infinity }: LocateOptions): number {
  return maxHits === Infinity ? maxHits : checkInteger('maxHits', maxHits, 0);
}

export function checkPatternLength(length: number): void {
  checkLimit('letters in a pattern', length, LIMITS.patternLength);
}

export function checkBatch(patterns: Strings): PackedStrings {
  const packed = packStrings(patterns);
  const { offsets } = packed;
  for (let i = 1; i < offsets.length; i++) checkPatternLength(offsets[i] - offsets[i - 1]);
  return packed;
}
