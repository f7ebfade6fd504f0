// The options, columns and costs that several queries share.
import type { HitColumns } from '@bd-anchors/bd-index';
import type { Input, OptionSpec } from './query';

/** Rough milliseconds for any input. */
export const INPUT_COST = 1e-3;

export function integer(least: number, description: string): OptionSpec {
  return { type: 'integer', least, description };
}

export function flag(description: string): OptionSpec {
  return { type: 'flag', description };
}

export function strand(usual = '"both" for dna, where a palindrome is found on each'): OptionSpec {
  return {
    type: 'choice',
    choices: ['both', 'forward'],
    description: `strands to search (default: ${usual})`,
  };
}

export const STRATEGY: OptionSpec = {
  type: 'choice',
  choices: ['auto', 'range', 'verify'],
  description: "range is the paper's v1 and verify its v2; the answers are the same",
};

export const INTEGER = { type: 'integer' } as const;

export const HIT_COLUMNS = {
  record: { type: 'record' },
  start: INTEGER,
  end: INTEGER,
  strand: { type: 'strand' },
} as const;

export const COUNT_COLUMNS = {
  count: INTEGER,
  truncated: { type: 'boolean', description: 'Whether more rows follow these' },
} as const;

export function countOf(
  { counts, offsets }: HitColumns,
  { place }: Input,
): { count: number; truncated: boolean } {
  return { count: counts[place], truncated: counts[place] > offsets[place + 1] - offsets[place] };
}
