import { setMaxListeners } from 'node:events';
import { BdError } from '@bd-anchors/core-strings';
import { type AskOptions, type ShardRunner, type Task, workerLimitFor } from '@bd-anchors/shards/internal';
import { type Calls, NoAnswer, Silence } from './calls';
import { type Link, TransientError } from './connection';
import { place, type Placement, type Wanted } from './placement';
import { packTask } from './sent-task';
import { shortId, SUBJECTS } from './subjects';

/** So that a search goes on at once when a worker is lost. */
const COPIES = 2;
/** NATS keeps a silent worker in its queue groups until its pings fail, which by default takes up to this long. */
const STALE_MS = 360_000;

/** Shards that workers serve. A task changes nothing, so one that goes unanswered is simply asked again. */
export class RemoteShards implements ShardRunner {
  readonly width = 8;
  readonly maxSliceBytes: number;
  #placing: Promise<Placement> | undefined;
  #placement: Placement = { workers: [], faults: new Map() };
  #avoidGroupsUntil = 0;
  #turn = 0;

  constructor(
    private readonly link: Link,
    private readonly calls: Calls,
    private readonly name: string,
    private readonly shards: Wanted[],
    private readonly isDna: boolean,
  ) {
    this.maxSliceBytes = calls.maxBytes * (isDna ? 1.5 : 0.5);
  }

  /** All who miss a shard at about the same time share one round of placing. */
  async place(): Promise<void> {
    this.#placement = await (this.#placing ??= place(this.link, this.calls, this.shards, COPIES).finally(
      () => (this.#placing = undefined),
    ));
  }

  ask(shard: number, task: Task, { signal, cost }: AskOptions): Promise<unknown> {
    const { id } = this.shards[shard];
    if (signal) setMaxListeners(0, signal);
    return this.link.persistently(async () => {
      try {
        return await this.calls.call(
          this.#subjectFor(id),
          { ...(this.isDna ? packTask(task) : { task }), cost },
          signal,
        );
      } catch (error) {
        if (!(error instanceof NoAnswer)) throw error;
        if (error instanceof Silence) this.#avoidGroupsUntil = performance.now() + STALE_MS;
        await this.place();
        throw new TransientError(this.#unavailable(shard));
      }
    }, signal);
  }

  /** The connection is the cluster's. */
  async close(): Promise<void> {}

  #unavailable(shard: number): BdError {
    const { id, bytes } = this.shards[shard];
    const { workers, faults } = this.#placement;
    const which = `shard ${shard + 1} of ${this.shards.length} of ${this.name} (${shortId(id)})`;
    const fault = faults.get(id);
    if (fault)
      return new BdError('SHARD_UNAVAILABLE', `${which} cannot be loaded by a worker: ${fault.message}`);
    const size = `--max-memory ${workerLimitFor(bytes)} or more`;
    const mend =
      workers.length > 0
        ? `those that answer have no room for it, so start another \`bda worker\` with ${size}`
        : `check NATS at ${this.link.address}, and start \`bda worker\` with ${size}`;
    return new BdError('SHARD_UNAVAILABLE', `${which} has no live worker; ${mend}`);
  }

  #subjectFor(id: string): string {
    const holders =
      performance.now() < this.#avoidGroupsUntil
        ? this.#placement.workers.filter(({ shards }) => shards.includes(shortId(id)))
        : [];
    return holders.length > 0
      ? SUBJECTS.shardAt(id, holders[this.#turn++ % holders.length].worker)
      : SUBJECTS.shard(id);
  }
}
