import { runBuildJobIn, Shard } from '@bd-anchors/bd-index/internal';
import { BdError } from '@bd-anchors/core-strings';
import { wordingOf } from '@bd-anchors/core-strings/internal';
import type { Collection } from '../collection';
import { openInPlace } from '../residency/paged-shard';
import { runTask } from '../running/tasks';
import type { CachePlan, Reply, Request, ShardAddress, WholeResult, WholeTask } from './requests';
import { runNamedJob } from './thread-jobs';
import { collectionOnThread, type WholeTaskHandler } from './whole-tasks';

/** A whole task's pieces are sent once they have this many bytes. */
const SENT_BYTES = 2 ** 23;

const shards = new Map<string, Shard>();
const caches = new Map<number, CachePlan>();

function shardAt({ key, inMemory, inFile }: ShardAddress): Shard {
  if (inMemory) shards.set(key, Shard.attach(inMemory.shard, inMemory.region));
  if (inFile && !shards.has(key)) {
    const cache = caches.get(inFile.cache.id) ?? inFile.cache;
    caches.set(cache.id, cache);
    shards.set(key, openInPlace({ ...inFile, cache }));
  }
  return shards.get(key) as Shard;
}

/** Answers the pool's requests. Any error other than a `BdError` ends the thread, and the pool reports that. */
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
      reply({ code: error.code, wording: wordingOf(error) });
    }
  }

  parentPort?.on('message', (request: Request | 'resume') =>
    request === 'resume' ? resume?.() : void answer(request),
  );
}
