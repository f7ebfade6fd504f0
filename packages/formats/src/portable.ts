// The part of `internal.ts` that also runs in browsers.
export { ACCENT_ADVICE } from './letters/accents';
export { hasOnlyBases, isDegenerate } from './letters/odd-letters';
export { arePlainLetters, cleanTypedPatterns } from './letters/clean-pattern';
export { type QueryBatch, sliceBatch } from './query-batch';
export { plural, Tallies } from './tally';
