import { availableParallelism, freemem, totalmem } from 'node:os';
import { isHashed } from '@bd-anchors/anchors/internal';
import type { IndexParameters } from '@bd-anchors/bd-index/internal';
import { type AsyncOptions, BdError, type CallerWarning, type Hint, LIMITS } from '@bd-anchors/core-strings';
import { checkChoice, checkCount, checkInteger, checkOptions, say } from '@bd-anchors/core-strings/internal';
import { readCgroupLimits, type SystemLimits } from './cgroups';

/** The threads and memory that building or opening a collection may use. */
export interface ResourceOptions extends AsyncOptions {
  /** The most threads to use. Default: the cores, within a container's quota. Small jobs and `maxMemory` use fewer. */
  threads?: number;
  /**
   * The bytes that the process should stay within; at least 260 MiB. Shards that do not fit together are loaded one at
   * a time. By default a container's memory limit guides the same choices, but never causes an error.
   */
  maxMemory?: number;
  /**
   * How a saved index is held. `memory`, the default, loads it. `disk` searches it in place: it reads only the pages
   * that a query needs, through a cache that `maxMemory` bounds. `auto` starts in place, and loads it once that pays.
   * Files of format version 1 are always loaded.
   */
  load?: 'auto' | 'memory' | 'disk';
  /** Takes the warnings about likely mistakes in the call, such as a misspelt option. By default they are printed. */
  onWarning?: (warning: CallerWarning) => void;
}

export const RESOURCE_OPTIONS = [
  'threads',
  'maxMemory',
  'load',
  'signal',
  'onProgress',
  'onWarning',
] as const;

export type Load = NonNullable<ResourceOptions['load']>;
const LOADS = ['auto', 'memory', 'disk'] as const;

/** The memory that a process needs apart from its shards: Node, two worker threads, and batches in and out. */
export const BASE_BYTES = 256 * 2 ** 20;
export const LEAST_MEMORY = BASE_BYTES + 4 * 2 ** 20;
const MAX_THREADS = 1024;
const BASE_THREADS = 2;
/** The memory for each further thread: its JavaScript engine, its requests and its scratch space. */
const THREAD_BYTES = 48 * 2 ** 20;

/** The share of a container's limit to use, since the system kills a process that reaches the limit. */
const USABLE_SHARE = 0.9;
const LEAST_BUDGET = 2 ** 25;

let systemLimits: SystemLimits | undefined;

/** The memory that a container or a scheduler allows, or Infinity if its limit is no less than the machine's memory. */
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

/** The least `maxMemory` that leaves `bytes` for shards, as a hint for an error message. */
export function limitFor(bytes: number): Hint {
  return { option: 'maxMemory', value: Math.ceil(Math.max(LEAST_MEMORY, BASE_BYTES + bytes)) };
}

const MAX_DEFAULT_SHARD = 2 ** 29;
/** The memory that building one shard should take by default. */
const SHARD_BUILD_BYTES = 2 ** 31;
/** Allows for sorting both orders at once, on the worst text. Most texts touch a third of this memory. */
const BUILD_BYTES_PER_ANCHOR = 100;

/** The bytes for a letter of prose, which is stored in both its original and its folded form. */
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
  /** The bytes that the shards may take under `maxMemory`. Exceeding this is an error. */
  shardMemory: number;
  /** The bytes to plan for: `shardMemory` or, without `maxMemory`, what a container's limit leaves. */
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

/** Estimates the bytes needed to build a shard of typical text. */
export function buildBytes(
  { minLength, reduce, scheme, alphabet }: IndexParameters,
  letters: number,
): number {
  const density = (isHashed(scheme) ? 2.4 : 4) / (minLength - reduce + 1);
  return letters * ((alphabet === 'prose' ? PROSE_BYTES : 1) + BUILD_BYTES_PER_ANCHOR * Math.min(1, density));
}

/**
 * Chooses the letters in a shard, which do not depend on the threads, and how many shards to build at once (`heaps`).
 */
export function planShards(
  parameters: IndexParameters,
  { threads, shardMemory, budget }: Resources,
  wanted?: number,
): { shardSize: number; heaps: number } {
  const perLetter = buildBytes(parameters, 1);
  const usual = Math.min(MAX_DEFAULT_SHARD, SHARD_BUILD_BYTES / perLetter);
  const asked = wanted === undefined ? usual : checkInteger('shardSize', wanted, 1, LIMITS.letters);
  const shardSize = Math.floor(Math.min(asked, (wanted === undefined ? budget : shardMemory) / perLetter));
  // Under a limit, each heap gets 4 GiB or all of the budget, since one record may be larger than a shard.
  const spare = budget < Infinity ? budget / 2 ** 32 : freemem() / 2 / (shardSize * perLetter);
  // Each shard that is being built keeps two threads busy, and one more shard is being read meanwhile.
  const useful = threads === 1 ? 1 : Math.ceil(threads / 2) + 1;
  return { shardSize, heaps: Math.max(1, Math.min(useful, Math.floor(spare))) };
}
