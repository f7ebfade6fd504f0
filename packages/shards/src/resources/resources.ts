import { availableParallelism, freemem, totalmem } from 'node:os';
import { isHashed } from '@bd-anchors/anchors/internal';
import type { IndexParameters } from '@bd-anchors/bd-index/internal';
import { type AsyncOptions, BdError, type Hint, LIMITS } from '@bd-anchors/core-strings';
import { checkChoice, checkCount, checkInteger, checkOptions, say } from '@bd-anchors/core-strings/internal';
import { readCgroupLimits, type SystemLimits } from './cgroups';

export interface ResourceOptions extends AsyncOptions {
  /** Default: the cores available, within a container's quota. Small jobs and `maxMemory` use fewer. */
  threads?: number;
  /** Bytes that the process should stay within. If the shards do not fit together, they are taken in turn. A container's limit stands in for it, but refuses nothing. */
  maxMemory?: number;
  /**
   * How a saved index is held. `memory`, the default, loads it. `disk` searches it in place: it reads only the pages
   * that a query needs, through a cache that `maxMemory` bounds. `auto` starts in place, and loads it once that pays.
   * Files of format version 1 are always loaded.
   */
  load?: 'auto' | 'memory' | 'disk';
}

export const RESOURCE_OPTIONS = ['threads', 'maxMemory', 'load', 'signal', 'onProgress'] as const;

export type Load = NonNullable<ResourceOptions['load']>;
const LOADS = ['auto', 'memory', 'disk'] as const;

/** What a process takes beside its shards: Node, two worker threads, and batches in and out. */
export const BASE_BYTES = 256 * 2 ** 20;
export const LEAST_MEMORY = BASE_BYTES + 4 * 2 ** 20;
const MAX_THREADS = 1024;
const BASE_THREADS = 2;
/** A further thread: its JavaScript engine, its requests and its scratch space. */
const THREAD_BYTES = 48 * 2 ** 20;

/** Of a container's limit, at which the system kills the process. */
const USABLE_SHARE = 0.9;
const LEAST_BUDGET = 2 ** 25;

let systemLimits: SystemLimits | undefined;

/** The memory that a container or a scheduler allows; Infinity if that is all there is. */
export function systemMemory(): number {
  const { bytes } = (systemLimits ??= readCgroupLimits());
  return bytes < totalmem() ? USABLE_SHARE * bytes : Infinity;
}

/** The threads that fit if `spareBytes` are left beside the shards. */
export function threadsWithin(spareBytes: number): number {
  return BASE_THREADS + Math.floor(Math.max(0, spareBytes) / THREAD_BYTES);
}

export function threadBytes(threads: number): number {
  return THREAD_BYTES * Math.max(0, threads - BASE_THREADS);
}

/** The least `maxMemory` that leaves `bytes` for shards, as an error advises it. */
export function limitFor(bytes: number): Hint {
  return { option: 'maxMemory', value: Math.ceil(Math.max(LEAST_MEMORY, BASE_BYTES + bytes)) };
}

const MAX_DEFAULT_SHARD = 2 ** 29;
/** What the build of one shard should take by default. */
const SHARD_BUILD_BYTES = 2 ** 31;
/** With space for both sides to be sorted at once, on the worst text. Most texts touch a third of it. */
const BUILD_BYTES_PER_ANCHOR = 100;

/** A letter of prose is held as it was given, and folded. */
const PROSE_BYTES = 2.1;

/** Names and tables of records take memory too, so past the allowance a record counts as this many letters. */
const RECORD_WEIGHT = 64;
const RECORD_ALLOWANCE = 2 ** 16;

/** Whether a shard's last record must move to the next. */
export function isOverfull(letters: number, records: number, shardSize: number): boolean {
  return records > 1 && Math.max(letters, RECORD_WEIGHT * (records - RECORD_ALLOWANCE)) > shardSize;
}

export interface Resources {
  threads: number;
  load: Load;
  /** What the shards may take. More is an error. */
  shardMemory: number;
  /** What to plan for: the same or, if no limit was given, what a container leaves. */
  budget: number;
}

export function checkResources(options: ResourceOptions): Resources {
  const { threads, maxMemory, load = 'memory' } = checkOptions(options);
  if (typeof maxMemory === 'number' && maxMemory < LEAST_MEMORY)
    throw new BdError('BAD_ARGUMENT', say`the memory limit is too small; give ${limitFor(0)} or more`);
  const shardMemory = checkCount('maxMemory', maxMemory ?? Infinity, LEAST_MEMORY) - BASE_BYTES;
  const cores = (): number => Math.min(availableParallelism(), (systemLimits ??= readCgroupLimits()).cores);
  return {
    threads: checkInteger('threads', threads ?? cores(), 1, MAX_THREADS),
    load: checkChoice('load', load, LOADS),
    shardMemory,
    budget: maxMemory === undefined ? Math.max(LEAST_BUDGET, systemMemory() - BASE_BYTES) : shardMemory,
  };
}

/** About what it takes to build a shard of typical text. */
export function buildBytes(
  { minLength, reduce, scheme, alphabet }: IndexParameters,
  letters: number,
): number {
  const density = (isHashed(scheme) ? 2.4 : 4) / (minLength - reduce + 1);
  return letters * ((alphabet === 'prose' ? PROSE_BYTES : 1) + BUILD_BYTES_PER_ANCHOR * Math.min(1, density));
}

/** The size of a shard, which does not depend on the threads, and how many to build at once. */
export function planShards(
  parameters: IndexParameters,
  { threads, shardMemory, budget }: Resources,
  wanted?: number,
): { shardSize: number; heaps: number } {
  const perLetter = buildBytes(parameters, 1);
  const usual = Math.min(MAX_DEFAULT_SHARD, SHARD_BUILD_BYTES / perLetter);
  const asked = wanted === undefined ? usual : checkInteger('shardSize', wanted, 1, LIMITS.letters);
  const shardSize = Math.floor(Math.min(asked, (wanted === undefined ? budget : shardMemory) / perLetter));
  // Under a limit, a record larger than a shard must be able to have all of it.
  const spare = budget < Infinity ? budget / 2 ** 32 : freemem() / 2 / (shardSize * perLetter);
  // A shard keeps two threads busy, and one more is being read.
  const useful = threads === 1 ? 1 : Math.ceil(threads / 2) + 1;
  return { shardSize, heaps: Math.max(1, Math.min(useful, Math.floor(spare))) };
}
