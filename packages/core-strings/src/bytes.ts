import { BdError } from './errors';

/** Letters as bytes, or as a string that stands for its UTF-8. */
export type Letters = string | Uint8Array;

const encoder = new TextEncoder();

/**
 * The bytes of `letters`: the UTF-8 of a string, or the `Uint8Array` itself, not copied. Throws `BAD_ARGUMENT` for
 * any other type, and for a string with a lone surrogate.
 */
export function toBytes(letters: Letters): Uint8Array {
  if (letters instanceof Uint8Array) return letters;
  if (typeof letters !== 'string') {
    throw new BdError('BAD_ARGUMENT', 'letters must be a string or a Uint8Array');
  }
  // The encoder would replace a lone surrogate by U+FFFD, and so make different strings equal.
  if (!letters.isWellFormed()) {
    throw new BdError(
      'BAD_ARGUMENT',
      'a string holds half a surrogate pair, which has no UTF-8; cut it elsewhere',
    );
  }
  return encoder.encode(letters);
}

/** The length of the longest common prefix of `a` and `b`, in time linear in that length. */
export function commonPrefixLength(a: Uint8Array, b: Uint8Array): number {
  const limit = Math.min(a.length, b.length);
  let length = 0;
  while (length < limit && a[length] === b[length]) length++;
  return length;
}

/** Negative, zero or positive as `a` sorts before, with or after `b`. A prefix sorts first. */
export function compareBytes(a: Uint8Array, b: Uint8Array): number {
  const shared = commonPrefixLength(a, b);
  return shared < a.length && shared < b.length ? a[shared] - b[shared] : a.length - b.length;
}

/** A stream of output, in pieces. Strings stand for their UTF-8. */
export type Pieces = Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;
