/**
 * Bytes, alphabets, records and coded errors, shared by the bd-anchors packages.
 *
 * @example
 * leastRotation(toBytes('abaaa')); // 2
 * new TextDecoder().decode(reverseComplement('aacgu')); // 'ACGTT'
 *
 * @packageDocumentation
 */
export {
  type Alphabet,
  ALPHABETS,
  detectAlphabet,
  foldLetters,
  letterCounts,
  reverseComplement,
} from './alphabet';
export { commonPrefixLength, compareBytes, type Letters, toBytes } from './bytes';
export { BdError, type ErrorCode } from './errors';
export { leastRotation } from './least-rotation';
export { LIMITS } from './limits';
export type { AsyncOptions, Progress, ProgressOptions } from './progress';
export {
  type PackedStrings,
  packStrings,
  recordsOf,
  sizeOf,
  sliceStrings,
  stringAt,
  type Strings,
  type Text,
  textAt,
  type TextRecord,
} from './records';
export { type Hint, type Message, type MessagePart, spellMessage } from './messages';
export { type CigarRun, cigarColumns, cigarIdentity, cigarRuns } from './cigar';
export type { CallerWarning } from './caller-mistakes';
export type { ProseFolding } from './unicode';
