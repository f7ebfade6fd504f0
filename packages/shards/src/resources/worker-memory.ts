// Divides the memory limit of a cluster worker between its threads and its shards.
import { totalmem } from 'node:os';
import type { Hint } from '@bd-anchors/core-strings';
import {
  checkResources,
  LEAST_MEMORY,
  limitFor,
  type Load,
  type ResourceOptions,
  systemMemory,
  threadBytes,
  threadsWithin,
} from './resources';

/** Threads take at most this share of the memory that a worker's limit leaves for shards. */
const THREAD_SHARE = 1 / 8;

interface WorkerResources {
  threads: number;
  load: Load;
  /** The bytes for the shards that the worker serves, and the one that it builds. */
  capacity: number;
}

export function workerResources({ threads, maxMemory, load }: ResourceOptions): WorkerResources {
  maxMemory ??= Math.max(LEAST_MEMORY, Math.floor(Math.min(totalmem() / 2, systemMemory())));
  const checked = checkResources({ threads, maxMemory, load });
  const allowed = Math.min(checked.threads, threadsWithin(THREAD_SHARE * checked.shardMemory));
  return { threads: allowed, load: checked.load, capacity: checked.shardMemory - threadBytes(allowed) };
}

/** The `maxMemory` with which a worker has a capacity of `bytes`, whatever its threads. */
export function workerLimitFor(bytes: number): Hint {
  return limitFor(bytes / (1 - THREAD_SHARE));
}
