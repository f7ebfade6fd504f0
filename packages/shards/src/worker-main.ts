import { parentPort } from 'node:worker_threads';
import { type BuildJob, runBuildJobIn, Shard } from '@bd-anchors/bd-index/internal';
import { BdError, type ErrorCode } from '@bd-anchors/core-strings';
import type { Region } from '@bd-anchors/core-strings/internal';
import { type CachePlan, openInPlace, type ShardInFile } from './paged-shard';
import { runTask, type Task } from './tasks';

/** How to reach a shard is sent the first time that a worker meets its `place`, and when another takes that place. */
export interface ShardAddress {
  place: string;
  /** With the region that this worker may use beside it. */
  inMemory?: { shard: ReturnType<Shard['share']>; region: Region };
  inFile?: ShardInFile;
}

export type Request = { job: BuildJob; region: Region } | { task: Task; shards: ShardAddress[] };

export type Reply = { result: unknown } | { code: ErrorCode; message: string };

const shards = new Map<string, Shard>();
const caches = new Map<number, CachePlan>();

function shardAt({ place, inMemory, inFile }: ShardAddress): Shard {
  if (inMemory) shards.set(place, Shard.attach(inMemory.shard, inMemory.region));
  if (inFile && !shards.has(place)) {
    const cache = caches.get(inFile.cache.id) ?? inFile.cache;
    caches.set(cache.id, cache);
    shards.set(place, openInPlace({ ...inFile, cache }));
  }
  return shards.get(place) as Shard;
}

function answer(request: Request): unknown {
  if ('job' in request) return runBuildJobIn(request.region, request.job);
  return runTask(request.shards.map(shardAt), request.task);
}

/** Answers the pool's requests. Any error but a coded one ends the thread, and the pool reports that. */
export function serveThread(): void {
  const reply = (message: Reply): void => parentPort?.postMessage(message);
  parentPort?.on('message', (request: Request) => {
    try {
      reply({ result: answer(request) });
    } catch (error) {
      if (!(error instanceof BdError)) throw error;
      reply({ code: error.code, message: error.message });
    }
  });
}
