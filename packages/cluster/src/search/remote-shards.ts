import { setMaxListeners } from 'node:events';
import { BdError } from '@bd-anchors/core-strings';
import { say, type Wording } from '@bd-anchors/core-strings/internal';
import { type AskOptions, type ShardRunner, type Task, workerLimitFor } from '@bd-anchors/shards/internal';
import { type Calls, NoAnswer } from '../nats/calls';
import { type Link, TransientError } from '../nats/connection';
import { distributeShards, type Placement, type ShardSpec } from './placement';
import { packTask, type Question } from './sent-task';
import { shortId, SUBJECTS } from '../nats/subjects';

/** Each shard is served by two workers if possible, so that a search goes on at once when one is lost. */
const COPIES = 2;
const SLICES_UNDER_WAY = 8;

/** Runs tasks on shards that workers serve. Tasks change nothing, so an unanswered task is simply sent again. */
export class RemoteShards implements ShardRunner {
  readonly maxSliceBytes: number;
  readonly width = SLICES_UNDER_WAY;
  #distributing: Promise<Placement> | undefined;
  #placement: Placement = { workers: [], outdated: 0, faults: new Map() };
  /** For each shard, the workers that are thought to serve it. */
  #holders: string[][] = [];
  /** How many shards each worker has been asked about and has yet to answer for. */
  readonly #pending = new Map<string, number>();

  constructor(
    private readonly link: Link,
    private readonly calls: Calls,
    private readonly name: string,
    private readonly shards: ShardSpec[],
    private readonly isDna: boolean,
  ) {
    this.maxSliceBytes = calls.maxBytes * (isDna ? 1.5 : 0.5);
  }

  /** Finds workers for all shards. Concurrent callers share one round of requests. */
  async distribute(): Promise<void> {
    this.#placement = await (this.#distributing ??= distributeShards(
      this.link,
      this.calls,
      this.shards,
      COPIES,
    ).finally(() => (this.#distributing = undefined)));
    this.#holders = this.shards.map(({ id }) =>
      this.#placement.workers.flatMap(({ worker, shards }) => (shards.includes(shortId(id)) ? worker : [])),
    );
  }

  ask(shards: number[], task: Task, { signal, cost, scanCost }: AskOptions): Promise<unknown[]> {
    if (signal) setMaxListeners(0, signal);
    const question = { ...(this.isDna ? packTask(task) : { task }), cost, scanCost };
    const results = new Map<number, unknown>();
    return this.link.persistently(async () => {
      for (let unanswered; (unanswered = shards.filter((shard) => !results.has(shard))).length > 0;) {
        const lost = unanswered.find((shard) => this.#holders[shard].length === 0);
        if (lost !== undefined) {
          await this.distribute();
          throw new TransientError(this.#unavailable(lost));
        }
        const asked = [...this.#assign(unanswered)].map(async ([worker, assigned]) => {
          const answers = await this.#askWorker(worker, assigned, question, signal);
          answers?.forEach((answer, i) => results.set(assigned[i], answer));
        });
        await Promise.all(asked);
      }
      return shards.map((shard) => results.get(shard));
    }, signal);
  }

  /** Does nothing, since the connection belongs to the `Cluster`. */
  async close(): Promise<void> {}

  /** Assigns each shard to a worker that serves it: one already chosen, or else the least busy, with ties at random. */
  #assign(shards: number[]): Map<string, number[]> {
    const assigned = new Map<string, number[]>();
    for (const shard of shards) {
      const holders = this.#holders[shard];
      let worker = holders.find((holder) => assigned.has(holder));
      if (worker === undefined) {
        const loads = holders.map((holder) => (this.#pending.get(holder) ?? 0) + Math.random());
        assigned.set((worker = holders[loads.indexOf(Math.min(...loads))]), []);
      }
      assigned.get(worker)?.push(shard);
    }
    return assigned;
  }

  /**
   * Returns a worker's result for each shard. If the worker is gone or no longer serves all of them, it is dropped
   * from their holders, and the result is undefined.
   */
  async #askWorker(
    worker: string,
    shards: number[],
    question: Omit<Question, 'ids'>,
    signal?: AbortSignal,
  ): Promise<unknown[] | undefined> {
    const addPending = (count: number): void =>
      void this.#pending.set(worker, (this.#pending.get(worker) ?? 0) + count);
    let dropped = shards;
    addPending(shards.length);
    try {
      const ids = shards.map((shard) => this.shards[shard].id);
      const answers = await this.calls.call<unknown[] | null>(
        SUBJECTS.shardsAt(worker),
        { ...question, ids },
        signal,
      );
      if (answers) return answers;
    } catch (error) {
      if (!(error instanceof NoAnswer)) throw error;
      dropped = [...this.shards.keys()];
    } finally {
      addPending(-shards.length);
    }
    for (const shard of dropped)
      this.#holders[shard] = this.#holders[shard].filter((holder) => holder !== worker);
    return undefined;
  }

  #unavailable(shard: number): BdError {
    const { id, bytes } = this.shards[shard];
    const { workers, outdated, faults } = this.#placement;
    const which = `shard ${shard + 1} of ${this.shards.length} of ${this.name} (${shortId(id)})`;
    const fault = faults.get(id);
    if (fault)
      return new BdError('SHARD_UNAVAILABLE', `${which} cannot be loaded by a worker: ${fault.message}`);
    const size = say`${workerLimitFor(bytes)} or more`;
    let advice: Wording = say`check NATS at ${this.link.address}, and start ${{ call: 'runWorker' }} with ${size}`;
    if (workers.length > 0)
      advice = say`those that answer lack the memory, so start another ${{ call: 'runWorker' }} with ${size}`;
    if (outdated > 0) advice = 'upgrade the workers that run an earlier release';
    return new BdError('SHARD_UNAVAILABLE', say`${which} has no live worker; ${advice}`);
  }
}
