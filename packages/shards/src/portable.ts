// The part of `internal.ts` that also runs in browsers.
export { partsOf } from './collection-access';
export { QUERIES } from './queries';
export { entriesOf } from './queries/entries';
export type { Query } from './queries/query';
export { collectionOfShards } from './remote/open-in-browser';
export { search } from './running/search';
export { MatchTally } from './queries/match-totals';
