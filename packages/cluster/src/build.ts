import { setTimeout } from 'node:timers/promises';
import { BdError, LIMITS } from '@bd-anchors/core-strings';
import { checkLimit } from '@bd-anchors/core-strings/internal';
import type { RecordBatch } from '@bd-anchors/formats';
import { BatchBuilder } from '@bd-anchors/formats/internal';
import type { RecordSource, ShardOptions } from '@bd-anchors/shards';
import { checkResources, isOverfull, openSource, planShards } from '@bd-anchors/shards/internal';
import type { Claims } from './claims';
import type { Link } from './connection';
import { encodeInput, Jobs, LostJob } from './jobs';
import type { Library, ShardEntry } from './library';
import { shortId, type WorkerReport } from './subjects';
import { survey } from './survey';

/** Inputs that may wait in the store, beyond those that workers are building. */
const SPARE_JOBS = 8;
const POLL_MS = 100;

/** The records of each shard, cut as a local build cuts them. There is at least one. */
async function* shardInputs(
  batches: AsyncIterable<RecordBatch>,
  shardSize: number,
): AsyncGenerator<RecordBatch> {
  const shard = new BatchBuilder();
  let recordLength = 0;
  for await (const { names, letters, offsets } of batches) {
    for (let i = -1; i < names.length; i++) {
      if (i >= 0) shard.startRecord(names[i]);
      const piece = letters.subarray(offsets[i] ?? 0, offsets[i + 1]);
      checkLimit(
        'letters in a record',
        (recordLength = (i < 0 ? recordLength : 0) + piece.length),
        LIMITS.letters,
      );
      if (isOverfull(shard.letters + piece.length, shard.records, shardSize)) yield shard.takeAllButLast();
      shard.append(piece);
    }
  }
  yield shard.take();
}

/** The jobs of one build, from when they are submitted until their shards exist. */
class OpenJobs {
  readonly built = new Map<string, ShardEntry>();
  /** When each was submitted. */
  readonly #open = new Map<string, number>();
  #workers: WorkerReport[] = [];
  #surveyedAt = 0;
  #isSurveying = false;
  #surveyError: unknown;
  /** Since when no worker has answered, and since when workers have reported faults and built nothing. */
  #aloneSince: number | undefined;
  #faultySince: number | undefined;

  constructor(
    private readonly link: Link,
    private readonly jobs: Jobs,
    private readonly options: ShardOptions,
  ) {}

  has(id: string): boolean {
    return this.built.has(id) || this.#open.has(id);
  }

  async submit(id: string, pieces: Uint8Array[]): Promise<void> {
    await this.jobs.submit(id, pieces);
    this.#open.set(id, performance.now());
  }

  /** Waits until there is space for another job or, if `isLast`, until none is open. */
  async wait(isLast: boolean): Promise<void> {
    const { signal, onProgress } = this.options;
    this.#aloneSince = undefined;
    while (this.#open.size >= (isLast ? 1 : this.#workers.length + SPARE_JOBS)) {
      if (!this.#isSurveying) void this.#survey();
      await setTimeout(POLL_MS, undefined, { signal });
      for (const id of this.#open.keys()) await this.#poll(id);
      onProgress?.({ phase: 'sort', done: this.built.size, total: this.built.size + this.#open.size });
      if (this.#open.size > 0) this.#checkWorkers();
    }
  }

  async #poll(id: string): Promise<void> {
    const entry = await this.jobs.outcome(id).catch((error: unknown) => {
      throw (error instanceof LostJob && this.#fault()) || error;
    });
    if (!entry) return;
    this.built.set(id, entry);
    this.#open.delete(id);
    this.#faultySince = undefined;
  }

  /** Slow workers are waited for, so this runs beside the polling. */
  async #survey(): Promise<void> {
    this.#isSurveying = true;
    const startedAt = performance.now();
    try {
      this.#workers = await survey(this.link, () => false);
      this.#surveyedAt = startedAt;
      this.#aloneSince = this.#workers.length > 0 ? undefined : (this.#aloneSince ?? startedAt);
    } catch (error) {
      this.#surveyError = error;
    }
    this.#isSurveying = false;
  }

  /** What a worker met on one of these jobs since it was submitted. */
  #fault(): BdError | undefined {
    const fault = this.#workers
      .flatMap(({ faults = [] }) => faults)
      .find(({ id, ageMs }) => this.#surveyedAt - ageMs > (this.#open.get(id) ?? Infinity) - POLL_MS);
    return (
      fault && new BdError(fault.code, `a worker cannot finish shard ${shortId(fault.id)}: ${fault.message}`)
    );
  }

  #checkWorkers(): void {
    if (this.#surveyError) throw this.#surveyError;
    const { patienceMs, address } = this.link;
    const fault = this.#fault();
    this.#faultySince = fault && (this.#faultySince ?? this.#surveyedAt);
    // A full store may have space again once other jobs have ended.
    if (fault && performance.now() - Number(this.#faultySince) > patienceMs / 2) throw fault;
    if (performance.now() - (this.#aloneSince ?? Infinity) < patienceMs) return;
    const mend = 'start `bda worker`, and run this again to resume';
    throw new BdError('CLUSTER_UNAVAILABLE', `no worker is connected to ${address}; ${mend}`);
  }
}

/** Has workers build the shards that the store lacks, and gives the list of all. */
export async function buildOnWorkers(
  library: Library,
  claims: Claims,
  source: RecordSource,
  options: ShardOptions,
): Promise<ShardEntry[]> {
  const { link } = library.bucket;
  const jobs = new OpenJobs(link, await Jobs.open(link, library), options);
  const { parameters, batches } = await openSource(source, options);
  // What this machine's container allows says nothing of the workers.
  const resources = checkResources(options);
  const { shardSize } = planShards(
    parameters,
    { ...resources, budget: resources.shardMemory },
    options.shardSize,
  );
  const ids: string[] = [];
  for await (const records of shardInputs(batches, shardSize)) {
    const { id, pieces } = encodeInput({ parameters, records });
    ids.push(id);
    if (jobs.has(id)) continue;
    await claims.add(id);
    const entry = await library.reuse(id);
    if (entry) jobs.built.set(id, entry);
    else await jobs.submit(id, pieces);
    await jobs.wait(false);
  }
  await jobs.wait(true);
  return ids.map((id) => jobs.built.get(id) as ShardEntry);
}
