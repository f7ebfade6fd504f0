export { RangeTree, type Rectangle } from './range-tree';
