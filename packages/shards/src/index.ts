/**
 * Builds, saves and searches a collection of index shards as one index, on worker threads. It also finds and removes
 * repeats in inputs of any size. For browsers, see `@bd-anchors/shards/browser`.
 *
 * @example
 * await writeCollection(['abracadabra', 'cadabra'], 'magic.bda', { minLength: 4, shardSize: 12 });
 * const collection = await openCollection('magic.bda', { threads: 2 });
 * console.log(collection.info.shards, (await collection.countBatch(['abra'])).join()); // 2 3
 * await collection.close();
 *
 * @packageDocumentation
 */
export type { Amplicon, AmpliconOptions } from './amplicons/options';
export type { AmpliconSummary } from './amplicons/product-columns';
export type { Excerpt, ShowTextOptions } from './excerpts/show-text';
export type { ExcerptColumns } from './excerpts/read-excerpts';
export { buildCollection } from './build/build-collection';
export type { ShardOptions } from './build/build-shards';
export type { CollectionInfo } from './catalog';
export type {
  Collection,
  CollectionLocateOptions,
  CollectionMatchOptions,
  DistanceCounts,
  MatchSummary,
  WithErrors,
} from './collection';
export { mergeCollections, writeCollection } from './build/files';
export { openCollection } from './open-collection';
export type { Download, RemoteIndex, RemoteOptions, SliceSource } from './remote/remote-options';
export type { RecordSource } from './build/record-source';
export type { ResourceOptions } from './resources/resources';
export type { ApproximatePart } from './queries/approximate-step';
export type { MatchTotals, MatchTotalsOptions } from './queries/match-totals';
export type { SplitOptions } from './queries/locate';
export type { CollectionRepeatOptions } from './repeats/collection-repeats';
export { dedup, type DedupOutput, type DedupTotals } from './dedup/dedup';
export type { DedupOptions } from './dedup/options';
export type { FileTotals } from './dedup/rewriter';
export { type StreamRepeatOptions, streamRepeats } from './repeats/stream-repeats';
export type { CallOptions } from './running/search';
export type { SearchWarning } from './warnings/search-warning';
