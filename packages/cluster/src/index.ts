export { Cluster } from './cluster';
export type { NatsOptions } from './connection';
export { runWorker, type WorkerOptions } from './worker';
