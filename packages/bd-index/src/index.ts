export type { Reach } from './locate/anchor-hits';
export { type AnchorHit, BdIndex, type IndexInfo, type Match } from './bd-index';
export type { HitColumns } from './locate/hit-columns';
export type { BuildOptions } from './build/shard-builder';
export { IndexBuilder } from './index-builder';
export type { MatchColumns } from './match/match-columns';
export { MinimizerIndex, type MinimizerIndexInfo, type MinimizerIndexOptions } from './minimizer-index';
export type { Hit } from './pattern-index';
export type { LocateOptions, MatchOptions, SearchOptions, StrategyOptions } from './search-options';
export {
  findRepeats,
  type FindRepeatsOptions,
  type Repeat,
  type RepeatColumns,
  type RepeatOptions,
} from '@bd-anchors/repeats';
