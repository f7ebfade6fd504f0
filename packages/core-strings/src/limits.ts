import { BdError } from './errors';

/** The largest sizes that are accepted. Larger input is refused with a `BdError`. */
export const LIMITS = Object.freeze({
  /** Letters in one record, and in one index. */
  letters: 2_000_000_000,
  /** Letters in one pattern or query. */
  patternLength: 2 ** 29,
  /** The window length ℓ. */
  minLength: 2 ** 24,
  /** K, the number of nearest strings for one query. */
  k: 1_000_000_000,
  /** Mismatches or edits in a hit. */
  errors: 1000,
  /** Bytes in a record's name. */
  nameBytes: 2 ** 16,
});

/** Refuses a `size` above `limit`. `what` names the thing counted, as in "letters in a pattern". */
export function checkLimit(what: string, size: number, limit: number): void {
  if (size <= limit) return;
  throw new BdError('LIMIT_EXCEEDED', `more than ${limit.toLocaleString('en')} ${what}; split the input`);
}
