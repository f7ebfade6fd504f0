// The options, columns and costs that several queries share.
import type { HitColumns } from '@bd-anchors/bd-index';
import type { Column, OptionSpec, Part } from './query';

/** The fixed cost of each input, in estimated milliseconds. */
export const INPUT_COST = 1e-3;

export function integer(least: number, description: string): OptionSpec {
  return { type: 'integer', least, description };
}

export function flag(description: string): OptionSpec {
  return { type: 'flag', description };
}

/** `value` says what the string is, as the help shows it. */
export function text(value: string, description: string): OptionSpec {
  return { type: 'string', value, description };
}

export function strand(byDefault = '"both" for dna, where a palindrome is found on each'): OptionSpec {
  return {
    type: 'choice',
    choices: ['both', 'forward'],
    description: `strands to search (default: ${byDefault})`,
  };
}

export const STRATEGY: OptionSpec = {
  type: 'choice',
  choices: ['auto', 'range', 'verify'],
  description:
    "check candidates with a range tree (the paper's v1) or verify them in the text (v2); same answers",
};

/** A column of whole numbers. */
export function integers<Answer>(
  of: (part: Answer, inputs: Uint32Array) => Uint32Array | Float64Array,
): Column<object, Answer> {
  return { type: 'integer', of };
}

export const RECORD: Column = { type: 'record', of: ({ record }) => record };
export const STRAND: Column<object, Part & { strand: Uint8Array }> = {
  type: 'strand',
  of: (part) => part.strand,
};

export const COUNT_COLUMNS: Record<'count' | 'truncated', Column<object, HitColumns>> = {
  count: integers(({ counts }) => counts),
  truncated: {
    type: 'boolean',
    description: 'Whether more rows follow these',
    of: ({ counts, offsets }) => Array.from(counts, (count, i) => count > offsets[i + 1] - offsets[i]),
  },
};
