export { buildCollection } from './build-collection';
export type { ShardOptions } from './build-shards';
export type { CollectionInfo } from './catalog';
export type { Collection } from './collection';
export { mergeCollections, writeCollection } from './files';
export { openCollection } from './open-collection';
export type { RecordSource } from './record-source';
export type { ResourceOptions } from './resources';
