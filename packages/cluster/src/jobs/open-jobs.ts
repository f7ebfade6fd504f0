import { setTimeout } from 'node:timers/promises';
import { type AsyncOptions, BdError } from '@bd-anchors/core-strings';
import { say, wordingOf } from '@bd-anchors/core-strings/internal';
import type { Link } from '../nats/connection';
import { type Jobs, LostJob } from './jobs';
import { shortId, type WorkerReport } from '../nats/subjects';
import { survey } from '../search/survey';

/** How many jobs may wait in the store, beyond one for each worker. */
const SPARE_JOBS = 8;
const POLL_MS = 100;

/** The jobs of one command, from when they are submitted until their results exist. */
export class OpenJobs<Result> {
  readonly done = new Map<string, Result>();
  /** The time at which each unfinished job was submitted, by its id. */
  readonly #open = new Map<string, number>();
  #workers: WorkerReport[] = [];
  #surveyedAt = 0;
  #isSurveying = false;
  #surveyError: unknown;
  /** Since when no worker has answered a survey. */
  #noWorkersSince: number | undefined;
  /** Since when workers have reported faults and finished no job. */
  #faultySince: number | undefined;

  constructor(
    private readonly link: Link,
    private readonly jobs: Jobs,
    /** Looks up a job's result, which is undefined until the job is done. */
    private readonly find: (id: string) => Promise<Result | undefined>,
    private readonly options: AsyncOptions,
  ) {}

  has(id: string): boolean {
    return this.done.has(id) || this.#open.has(id);
  }

  async submit(id: string, pieces: Uint8Array[]): Promise<void> {
    await this.jobs.submit(id, pieces);
    this.#open.set(id, performance.now());
  }

  /** Waits until there is space for another job or, if `isLast`, until none is open. */
  async wait(isLast: boolean): Promise<void> {
    const { signal, onProgress } = this.options;
    this.#noWorkersSince = undefined;
    while (this.#open.size >= (isLast ? 1 : this.#workers.length + SPARE_JOBS)) {
      if (!this.#isSurveying) void this.#survey();
      await setTimeout(POLL_MS, undefined, { signal });
      for (const id of this.#open.keys()) await this.#poll(id);
      onProgress?.({ phase: 'sort', done: this.done.size, total: this.done.size + this.#open.size });
      if (this.#open.size > 0) this.#checkWorkers();
    }
  }

  async #poll(id: string): Promise<void> {
    const result = await this.jobs.outcome(id, this.find).catch((error: unknown) => {
      throw (error instanceof LostJob && this.#fault()) || error;
    });
    if (!result) return;
    this.done.set(id, result);
    this.#open.delete(id);
    this.#faultySince = undefined;
  }

  /** Refreshes the list of workers. A survey waits for slow workers, so it runs alongside the polling. */
  async #survey(): Promise<void> {
    this.#isSurveying = true;
    const startedAt = performance.now();
    try {
      this.#workers = await survey(this.link, () => false);
      this.#surveyedAt = startedAt;
      this.#noWorkersSince = this.#workers.length > 0 ? undefined : (this.#noWorkersSince ?? startedAt);
    } catch (error) {
      this.#surveyError = error;
    }
    this.#isSurveying = false;
  }

  /** An error that a worker has reported for an open job since that job was submitted. */
  #fault(): BdError | undefined {
    const fault = this.#workers
      .flatMap(({ faults = [] }) => faults)
      .find(({ id, ageMs }) => this.#surveyedAt - ageMs > (this.#open.get(id) ?? Infinity) - POLL_MS);
    return (
      fault &&
      new BdError(fault.code, say`a worker cannot finish job ${shortId(fault.id)}: ${wordingOf(fault)}`)
    );
  }

  #checkWorkers(): void {
    if (this.#surveyError) throw this.#surveyError;
    const { patienceMs, address } = this.link;
    const fault = this.#fault();
    this.#faultySince = fault && (this.#faultySince ?? this.#surveyedAt);
    // A full store may have space again once other jobs have ended.
    if (fault && performance.now() - Number(this.#faultySince) > patienceMs / 2) throw fault;
    if (performance.now() - (this.#noWorkersSince ?? Infinity) < patienceMs) return;
    const advice = say`start ${{ call: 'runWorker' }}, and run this again; a build will resume`;
    throw new BdError('CLUSTER_UNAVAILABLE', say`no worker is connected to ${address}; ${advice}`);
  }
}
