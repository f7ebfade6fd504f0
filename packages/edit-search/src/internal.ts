// Shared among the bd-anchors packages. Not part of the public interface.
export { distanceCaps } from './nearest/distance-caps';
export { joinNeighbours, toColumns } from './nearest/neighbour-columns';
export { checkNearestOptions, type NearestPlan, seedBudget } from './nearest/options';
export { type RankedString, Ranking, selectBest } from './nearest/ranking';
export { Searcher } from './nearest/searcher';
export { chooseSeeds } from './nearest/seeds';
export { selectCandidates, type Candidate } from './nearest/shortlist';
export { ApproximateColumnsBuilder, type CountedColumns, joinApproximate } from './approximate/columns';
export {
  allowsErrors,
  type ApproximateSearch,
  checkApproximateOptions,
  checkErrorOptions,
  isApproximate,
  pamOf,
} from './approximate/options';
export { approximatePage, approximateRange, locateApproximately } from './approximate/search';
export { tuneForBatch } from './approximate/batch-plan';
export { minSeededLength } from './approximate/pieces';
export { isShortQuery } from './nearest/short-strings';
export type { Seeds } from './nearest/seeds';
