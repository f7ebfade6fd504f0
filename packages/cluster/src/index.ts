export { Cluster, type CollectionSummary } from './cluster';
export type { NatsOptions } from './connection';
export type { Pruned, PruneOptions } from './prune';
export { runWorker, type WorkerOptions } from './worker';
