/**
 * Full and sparse suffix arrays over bytes, with LCP arrays and pattern search.
 *
 * @example
 * const order = suffixArray('banana'); // Uint32Array [5, 3, 1, 0, 4, 2]
 * findInterval('banana', order, 'ana'); // { start: 1, end: 3 }
 *
 * @packageDocumentation
 */
export type { Direction, DirectionOptions } from './direction';
export { findInterval, type Interval } from './interval-search';
export { sparseSuffixArray } from './sparse-sort';
export { lcpArray, suffixArray } from './suffix-array';
