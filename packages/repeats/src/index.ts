/**
 * Finds the passages of a text that occur more than once, or that occur in another text. It needs no index.
 *
 * @example
 * findRepeats('one two three, one two four', { minLength: 7 }); // [{ record: '1', start: 15, end: 23 }]
 *
 * @packageDocumentation
 */
export { findRepeats, type FindRepeatsOptions, type Repeat } from './find-repeats';
export type { RepeatOptions } from './options';
export type { RepeatColumns } from './spans';
