export { BdIndex, type Hit, type IndexInfo } from './bd-index';
export type { HitColumns } from './hit-columns';
export type { BuildOptions } from './image-builder';
export { IndexBuilder } from './index-builder';
export type { BatchOptions, LocateOptions, SearchOptions } from './search-options';
