export { sortAllSuffixes } from './induced-sort';
export { fetched, sortSparse, sparseSortBytes } from './sparse-sort';
export { followed } from './links';
