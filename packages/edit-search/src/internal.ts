// Shared among the bd-anchors packages. Not part of the public interface.
export { toColumns } from './neighbour-columns';
export { checkNearestOptions, type NearestPlan, seedBudget } from './options';
export { type Ranked, selectBest } from './ranking';
export { Searcher, strandsOf } from './searcher';
export { chooseSeedLength } from './seed-length';
export { chooseSeeds, countSeeds, locateSeeds, type Seeds } from './seeds';
export { applyRule, type Candidate } from './shortlist';
