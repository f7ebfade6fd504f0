export { sortAllSuffixes } from './induced-sort';
export * from './sparse-sort';
