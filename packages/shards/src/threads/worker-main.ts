import { type BuildJob, runBuildJobIn, Shard } from '@bd-anchors/bd-index/internal';
import { BdError, type ErrorCode } from '@bd-anchors/core-strings';
import type { Region } from '@bd-anchors/core-strings/internal';
import type { Collection } from '../collection';
import { type CachePlan, openInPlace, type ShardInFile } from '../residency/paged-shard';
import { runTask, type Task } from '../running/tasks';
import { type NamedJob, runNamedJob } from './thread-jobs';
import { collectionOnThread, type SharedCatalogs, type WholeTaskHandler } from './whole-tasks';

/** How to reach a shard is sent the first time that a worker meets its `place`, and when another takes that place. */
export interface ShardAddress {
  place: string;
  /** With the region that this worker may use beside it. */
  inMemory?: { shard: ReturnType<Shard['share']>; region: Region };
  inFile?: ShardInFile;
}

/** The catalogs come with the first whole task that a thread gets. */
interface WholeTask {
  input: unknown;
  shards: ShardAddress[];
  catalogs?: SharedCatalogs;
}

export type Request =
  { job: BuildJob; region: Region } | { task: Task; shards: ShardAddress[] } | WholeTask | NamedJob;

/** After `pieces` the thread goes on once it is sent the word `resume`. */
export type Reply = { result: unknown } | { pieces: Uint8Array[] } | { code: ErrorCode; message: string };

/** The result of a whole task, with its last pieces. */
export interface WholeResult {
  pieces: Uint8Array[];
  value: unknown;
}

/** A whole task's pieces are sent once they have this many bytes. */
const SENT_BYTES = 2 ** 23;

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

/** Answers the pool's requests. Any error but a coded one ends the thread, and the pool reports that. */
export function serveThread(handler?: WholeTaskHandler): void {
  let [collection, current]: [Collection | undefined, Shard[]] = [undefined, []];
  let resume: (() => void) | undefined;
  const { parentPort } = process.getBuiltinModule('node:worker_threads');

  function reply(message: Reply, pieces: Uint8Array<ArrayBuffer>[] = []): void {
    parentPort?.postMessage(
      message,
      pieces.map(({ buffer }) => buffer),
    );
  }

  async function runWhole({ input, shards: addresses, catalogs }: WholeTask): Promise<void> {
    current = addresses.map(shardAt);
    if (catalogs) collection = collectionOnThread(catalogs, () => current);
    const steps = (handler as WholeTaskHandler)(collection as Collection, input as never);
    let [pieces, bytes] = [[] as Uint8Array<ArrayBuffer>[], 0];
    for (let step = await steps.next(); ; step = await steps.next()) {
      if (step.done) return reply({ result: { pieces, value: step.value } satisfies WholeResult }, pieces);
      pieces.push(step.value);
      if ((bytes += step.value.length) < SENT_BYTES) continue;
      reply({ pieces }, pieces);
      [pieces, bytes] = [[], 0];
      await new Promise<void>((resolve) => (resume = resolve));
    }
  }

  async function answer(request: Request): Promise<void> {
    try {
      if ('job' in request) reply({ result: runBuildJobIn(request.region, request.job) });
      else if ('task' in request) reply({ result: runTask(request.shards.map(shardAt), request.task) });
      else if ('name' in request) reply({ result: await runNamedJob(request) });
      else await runWhole(request);
    } catch (error) {
      if (!(error instanceof BdError)) throw error;
      reply({ code: error.code, message: error.message });
    }
  }

  parentPort?.on('message', (request: Request | 'resume') =>
    request === 'resume' ? resume?.() : void answer(request),
  );
}
