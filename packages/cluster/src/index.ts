export { Cluster, type CollectionSummary } from './cluster';
export type { NatsOptions } from './nats/connection';
export type { Pruned, PruneOptions } from './store/prune';
export { runWorker, type WorkerOptions } from './worker';
