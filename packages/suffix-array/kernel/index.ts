export { induced } from './induce';
export { named, sortAllSuffixes } from './induced-sort';
export * from './sparse-sort';
