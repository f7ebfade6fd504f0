import { parentPort } from 'node:worker_threads';
import type { BdIndex } from '@bd-anchors/bd-index';
import {
  type BuildJob,
  indexFromImage,
  IndexImage,
  runBuildJob,
  startMachine,
} from '@bd-anchors/bd-index/internal';
import { BdError, type ErrorCode, packStrings } from '@bd-anchors/core-strings';
import { Heap, type Region } from '@bd-anchors/core-strings/internal';
import { runTask, type Task } from './tasks';

/** Where a shard lies in shared memory, and the region that this worker may use beside it. */
export type SharedShard = Pick<IndexImage, 'parameters' | 'shape' | 'pointers' | 'derived'> & {
  region: Region;
};

/** `shard` is sent the first time that a worker meets a `place`, and again when another shard takes that place. */
export type Request = { job: BuildJob; region: Region } | { task: Task; place: string; shard?: SharedShard };

export type Reply = { result: unknown } | { code: ErrorCode; message: string };

const indexes = new Map<string, BdIndex>();

function attach({ parameters, shape, pointers, derived, region }: SharedShard): BdIndex {
  // Workers know records by their places alone.
  const names = packStrings([]);
  const image = new IndexImage(parameters, shape, names, new Heap(region), pointers);
  image.derived = derived;
  return indexFromImage(image);
}

function answer(request: Request): unknown {
  if ('job' in request) return runBuildJob(startMachine(new Heap(request.region)), request.job);
  if (request.shard) indexes.set(request.place, attach(request.shard));
  return runTask(indexes.get(request.place) as BdIndex, request.task);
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
