/**
 * Small, fast indexes that find strings, shared and repeated passages, and nearest strings in genomes, proteins, code
 * and text. Its calls take the options of the `bda` command, and give the same answers.
 *
 * In a browser it has `openCollection`, `readRecords`, `readPrimerPairs`, `cleanPattern`, `BdError` and `spellMessage`.
 *
 * @example
 * import { buildCollection, openRecords } from 'bd-anchors';
 *
 * const genome = await buildCollection(await openRecords('genome.fa'));
 * console.log(await genome.locate('GGGCGGCGACCTCGCGGGTT', { mismatches: 1 }));
 * await genome.close();
 *
 * @packageDocumentation
 */
export type { Hit, HitColumns, LocateOptions, Match, MatchColumns, MatchOptions } from '@bd-anchors/bd-index';
export {
  type Alphabet,
  BdError,
  type CallerWarning,
  type ErrorCode,
  type Hint,
  type Letters,
  type Message,
  type MessagePart,
  type Progress,
  spellMessage,
  type Strings,
  type Text,
  type TextRecord,
} from '@bd-anchors/core-strings';
export type {
  ApproximateColumns,
  ApproximateHit,
  ApproximateOptions,
  NearestOptions,
  Neighbour,
  NeighbourColumns,
} from '@bd-anchors/edit-search';
export {
  cleanPattern,
  type Format,
  type Primer,
  type PrimerPair,
  type PrimerReadOptions,
  readPrimerPairs,
  type ReadOptions,
  type RecordBatch,
  type RecordReader,
  type Warning,
} from '@bd-anchors/formats';
export { openRecords, readRecords } from '@bd-anchors/formats/node';
export type { Repeat, RepeatColumns, RepeatOptions } from '@bd-anchors/repeats';
export {
  type Amplicon,
  type AmpliconOptions,
  type AmpliconSummary,
  buildCollection,
  type CallOptions,
  type Collection,
  type CollectionInfo,
  type CollectionLocateOptions,
  type CollectionMatchOptions,
  dedup,
  type DedupOptions,
  type DedupTotals,
  type DistanceCounts,
  type Download,
  type Excerpt,
  type ExcerptColumns,
  type MatchSummary,
  type MatchTotals,
  type MatchTotalsOptions,
  mergeCollections,
  openCollection,
  type RecordSource,
  type RemoteIndex,
  type RemoteOptions,
  type ResourceOptions,
  type SearchWarning,
  type ShardOptions,
  type ShowTextOptions,
  type SliceSource,
  type StreamRepeatOptions,
  streamRepeats,
  writeCollection,
} from '@bd-anchors/shards';
