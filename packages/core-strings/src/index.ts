export { type Alphabet, detectAlphabet, foldLetters, reverseComplement } from './alphabet';
export { commonPrefixLength, compareBytes, type Letters, toBytes } from './bytes';
export { BdError, type ErrorCode } from './errors';
export { leastRotation } from './least-rotation';
export { LIMITS } from './limits';
export type { AsyncOptions, Progress, ProgressOptions } from './progress';
export { type PackedStrings, packStrings, type Strings, type Text, type TextRecord } from './records';
