// The steps of the sparse sort, which `src/sort-items.ts` calls in turn.
export { groupBytes, sortBucket } from './bucket-sort';
export { partitionItems } from './buckets';
export { DIGIT_COUNT_BYTES } from './key-sort';
export { settleLinked } from './links';
