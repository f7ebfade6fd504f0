import { parentPort } from 'node:worker_threads';
import { type BuildJob, runBuildJobIn, Shard } from '@bd-anchors/bd-index/internal';
import { BdError, type ErrorCode } from '@bd-anchors/core-strings';
import type { Region } from '@bd-anchors/core-strings/internal';
import { runTask, type Task } from './tasks';

/** A shard in shared memory, and the region that this worker may use beside it. */
interface Attachment {
  shard: ReturnType<Shard['share']>;
  region: Region;
}

/** `attach` is sent the first time that a worker meets a `place`, and again when another shard takes that place. */
export type Request = { job: BuildJob; region: Region } | { task: Task; place: string; attach?: Attachment };

export type Reply = { result: unknown } | { code: ErrorCode; message: string };

const shards = new Map<string, Shard>();

function answer(request: Request): unknown {
  if ('job' in request) return runBuildJobIn(request.region, request.job);
  if (request.attach) shards.set(request.place, Shard.attach(request.attach.shard, request.attach.region));
  return runTask(shards.get(request.place) as Shard, request.task);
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
