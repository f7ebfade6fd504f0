export type { Reach } from './anchor-hits';
export { type AnchorHit, BdIndex, type IndexInfo, type Match } from './bd-index';
export type { HitColumns } from './hit-columns';
export type { BuildOptions } from './shard-builder';
export { IndexBuilder } from './index-builder';
export type { MatchColumns } from './match-columns';
export { MinimizerIndex, type MinimizerIndexInfo, type MinimizerIndexOptions } from './minimizer-index';
export type { Hit } from './pattern-index';
export type { LocateOptions, MatchOptions, SearchOptions, StrategyOptions } from './search-options';
