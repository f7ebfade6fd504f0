export type { Direction, DirectionOptions } from './direction';
export { findInterval, type Interval } from './interval-search';
export { sparseSuffixArray } from './sparse-sort';
export { lcpArray, suffixArray } from './suffix-array';
