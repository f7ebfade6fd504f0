/**
 * Builds and searches collections across machines, on NATS with JetStream. Node only.
 *
 * @example
 * // With `nats-server -js` running:
 * const url = 'nats://localhost:4222';
 * const stop = new AbortController();
 * const worker = runWorker({ url, signal: stop.signal });
 * const cluster = await Cluster.connect({ url });
 * await cluster.build('magic', ['abracadabra', 'cadabra'], { minLength: 4 });
 * const collection = await cluster.open('magic');
 * (await collection.countBatch(['abra'])).join(); // '3'
 * stop.abort();
 * await Promise.all([worker, cluster.close()]);
 *
 * @packageDocumentation
 */
export { Cluster, type CollectionSummary } from './cluster';
export type { NatsOptions } from './nats/connection';
export type { Pruned, PruneOptions } from './store/prune';
export { runWorker, type WorkerOptions } from './worker';
