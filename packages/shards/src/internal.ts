// Shared among the bd-anchors packages. Not part of the public interface.
export { Catalogs } from './catalog';
export { collectionOf, runnerOf } from './collection';
export { drain, encodeCollection, encodeShards, shardsOfFiles } from './file-pieces';
export { openForServing, openOnPool } from './open-collection';
export { Pool } from './pool';
export { QUERIES } from './queries';
export type { Query } from './queries/query';
export { openSource } from './record-source';
export { BASE_BYTES, buildBytes, checkResources, isOverfull, LEAST_MEMORY, planShards } from './resources';
export { runQuery } from './run-query';
export { type AskOptions, type ShardRunner, type Task, withLetters } from './tasks';
export { serveThread } from './worker-main';
export { workerLimitFor, workerResources } from './worker-memory';
