// Shared among the bd-anchors packages. Not part of the public interface.
export { distanceCaps } from './distance-caps';
export { joinNeighbours, toColumns } from './neighbour-columns';
export { checkNearestOptions, type NearestPlan, seedBudget } from './options';
export { type Ranked, Ranking, selectBest } from './ranking';
export { Searcher } from './searcher';
export { chooseSeedLength } from './seed-length';
export { chooseSeeds, type Seeds } from './seeds';
export { applyRule, type Candidate } from './shortlist';
export { ApproximateColumnsBuilder, joinApproximate } from './approximate/columns';
export {
  allowsErrors,
  type ApproximateSearch,
  checkApproximateOptions,
  checkErrorOptions,
  isApproximate,
} from './approximate/options';
export { approximatePage, locateApproximately } from './approximate/search';
export { fittedToBatch } from './approximate/batch-plan';
export { shortestSeeded } from './approximate/pieces';
export { isShortQuery } from './short-strings';
