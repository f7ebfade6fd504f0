/**
 * A small in-memory index for long patterns: exact search and maximal exact matches (MEMs). It samples the text at its
 * bd-anchors instead of sorting every suffix.
 *
 * @example
 * const index = BdIndex.build('the cat sat on the mat', { minLength: 6 });
 * index.locate('sat on'); // [{ record: '1', start: 8, end: 14, strand: '+' }]
 *
 * @packageDocumentation
 */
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
