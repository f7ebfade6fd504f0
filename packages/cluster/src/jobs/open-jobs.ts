import { setTimeout } from 'node:timers/promises';
import { type AsyncOptions, BdError } from '@bd-anchors/core-strings';
import { say, wordingOf } from '@bd-anchors/core-strings/internal';
import type { Link } from '../nats/connection';
import { type Jobs, LostJob } from './jobs';
import { shortId, type WorkerReport } from '../nats/subjects';
import { survey } from '../search/survey';

/** Inputs that may wait in the store, beyond those that workers are building. */
const SPARE_JOBS = 8;
const POLL_MS = 100;

/** The jobs of one command, from when they are submitted until their results exist. */
export class OpenJobs<Result> {
  readonly done = new Map<string, Result>();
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
    /** A job's result, if it exists. */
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
    this.#aloneSince = undefined;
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
    if (performance.now() - (this.#aloneSince ?? Infinity) < patienceMs) return;
    const advice = say`start ${{ call: 'runWorker' }}, and run this again; a build will resume`;
    throw new BdError('CLUSTER_UNAVAILABLE', say`no worker is connected to ${address}; ${advice}`);
  }
}
