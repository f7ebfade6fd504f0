import { availableParallelism, freemem } from 'node:os';
import type { IndexParameters } from '@bd-anchors/bd-index/internal';
import { type AsyncOptions, LIMITS } from '@bd-anchors/core-strings';
import { checkCount, checkInteger, checkOptions } from '@bd-anchors/core-strings/internal';

export interface ResourceOptions extends AsyncOptions {
  /** Default: the cores available. Small jobs start no workers. */
  threads?: number;
  /** Bytes that the process should stay within. If the shards do not fit together, they are taken in turn. */
  maxMemory?: number;
}

/** What a process takes beside its shards: Node, a few threads, and batches in and out. */
export const BASE_BYTES = 256 * 2 ** 20;
export const LEAST_MEMORY = BASE_BYTES + 4 * 2 ** 20;
const MAX_THREADS = 1024;

const MAX_DEFAULT_SHARD = 2 ** 29;
/** What the build of one shard should take by default. */
const SHARD_BUILD_BYTES = 2 ** 31;
/** With room for both sides to be sorted at once, on the worst text. Most texts touch a third of it. */
const BUILD_BYTES_PER_ANCHOR = 100;

/** Names and tables of records take memory too, so past the allowance a record counts as this many letters. */
const RECORD_WEIGHT = 64;
const RECORD_ALLOWANCE = 2 ** 16;

/** Whether a shard's last record must move to the next. */
export function isOverfull(letters: number, records: number, shardSize: number): boolean {
  return records > 1 && Math.max(letters, RECORD_WEIGHT * (records - RECORD_ALLOWANCE)) > shardSize;
}

export interface Resources {
  threads: number;
  /** What the shards may take. */
  shardMemory: number;
}

export function checkResources(options: ResourceOptions): Resources {
  return {
    threads: checkInteger('threads', checkOptions(options).threads ?? availableParallelism(), 1, MAX_THREADS),
    shardMemory: checkCount('maxMemory', options.maxMemory ?? Infinity, LEAST_MEMORY) - BASE_BYTES,
  };
}

/** About what it takes to build a shard of typical text. */
export function buildBytes({ minLength, reduce, scheme }: IndexParameters, letters: number): number {
  const density = (scheme === 'randomized' ? 2.4 : 4) / (minLength - reduce + 1);
  return letters * (1 + BUILD_BYTES_PER_ANCHOR * Math.min(1, density));
}

/** The size of a shard, which does not depend on the threads, and how many to build at once. */
export function planShards(
  parameters: IndexParameters,
  { threads, shardMemory }: Resources,
  wanted?: number,
): { shardSize: number; heaps: number } {
  const perLetter = buildBytes(parameters, 1);
  const usual = Math.min(MAX_DEFAULT_SHARD, SHARD_BUILD_BYTES / perLetter);
  const asked = wanted === undefined ? usual : checkInteger('shardSize', wanted, 1, LIMITS.letters);
  const shardSize = Math.floor(Math.min(asked, shardMemory / perLetter));
  // Under a limit, a record larger than a shard must be able to have all of it.
  const spare = shardMemory < Infinity ? shardMemory / 2 ** 32 : freemem() / 2 / (shardSize * perLetter);
  // A shard keeps two threads busy, and one more is being read.
  const useful = threads === 1 ? 1 : Math.ceil(threads / 2) + 1;
  return { shardSize, heaps: Math.max(1, Math.min(useful, Math.floor(spare))) };
}
