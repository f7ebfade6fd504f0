// The steps of the sparse sort, which `src/sort-items.ts` takes in turn.
export { fetched, groupBytes, lettersCompared, sortBucket } from './bucket-sort';
export { dealItems } from './buckets';
export { attachItems } from './items';
export { DIGIT_COUNT_BYTES, placeDigitCounts } from './key-sort';
export { clearLinks, followed, largestTie, settleLinked } from './links';
