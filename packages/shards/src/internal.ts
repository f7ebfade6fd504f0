// Shared among the bd-anchors packages. Not part of the public interface.
export { Catalogs } from './catalog';
export { collectionOf, runnerOf } from './collection';
export { drain, encodeCollection, encodeShards, shardsOfFiles } from './file-pieces';
export { openForServing, openOnPool } from './open-collection';
export { Pool } from './pool';
export { openSource } from './record-source';
export {
  BASE_BYTES,
  buildBytes,
  checkResources,
  isOverfull,
  LEAST_MEMORY,
  limitFor,
  planShards,
  systemMemory,
  threadBytes,
  threadsWithin,
} from './resources';
export type { AskOptions, ShardRunner, Task, TaskKind, TaskResult } from './tasks';
export { serveThread } from './worker-main';
