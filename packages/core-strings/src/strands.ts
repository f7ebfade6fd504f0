import type { Alphabet } from './alphabet';
import { checkChoice, checkOptions } from './arguments';
import { BdError } from './errors';

const STRANDS = ['both', 'forward'] as const;

export interface StrandOptions {
  /** Which strands to search. Only DNA has two. Default `both` for DNA, and `forward` otherwise. */
  strand?: (typeof STRANDS)[number];
}

/** Whether a search covers the reverse complement too. Throws if that is asked of anything but DNA. */
export function searchesBothStrands(options: StrandOptions, { alphabet }: { alphabet: Alphabet }): boolean {
  const { strand } = checkOptions(options);
  if (strand === undefined) return alphabet === 'dna';
  if (checkChoice('strand', strand, STRANDS) === 'forward') return false;
  if (alphabet === 'dna') return true;
  throw new BdError('BAD_ARGUMENT', `only DNA has two strands, and this index holds ${alphabet}`);
}
