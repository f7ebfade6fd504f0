import { setMaxListeners } from 'node:events';
import { BdError } from '@bd-anchors/core-strings';
import {
  type AskOptions,
  BASE_BYTES,
  type ShardRunner,
  type Task,
  type TaskKind,
  type TaskResult,
} from '@bd-anchors/shards/internal';
import { type Calls, NoAnswer, Silence } from './calls';
import { type Link, Setback } from './connection';
import { place, type Wanted } from './placement';
import { packTask } from './sent-task';
import { shortId, SUBJECTS, type WorkerReport } from './subjects';

/** So that a search goes on at once when a worker is lost. */
const COPIES = 2;
/** NATS keeps a silent worker in its queue groups until its pings fail, which by default takes up to this long. */
const STALE_MS = 360_000;

/** Shards that workers serve. A task changes nothing, so one that goes unanswered is simply asked again. */
export class RemoteShards implements ShardRunner {
  readonly width = 8;
  readonly maxSliceBytes: number;
  #placing: Promise<WorkerReport[]> | undefined;
  #live: WorkerReport[] = [];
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
    this.#live = await (this.#placing ??= place(this.link, this.calls, this.shards, COPIES).finally(
      () => (this.#placing = undefined),
    ));
  }

  ask<Kind extends TaskKind>(
    shard: number,
    task: Task<Kind>,
    { signal, cost }: AskOptions,
  ): Promise<TaskResult<Kind>> {
    const { id, bytes } = this.shards[shard];
    if (signal) setMaxListeners(0, signal);
    return this.link.persistently(async () => {
      try {
        return await this.calls.call<TaskResult<Kind>>(
          this.#subjectFor(id),
          { ...(this.isDna ? packTask(task) : { task }), cost },
          signal,
        );
      } catch (error) {
        if (!(error instanceof NoAnswer)) throw error;
        if (error instanceof Silence) this.#avoidGroupsUntil = performance.now() + STALE_MS;
        await this.place();
        const which = `shard ${shard + 1} of ${this.shards.length} of ${this.name} (${shortId(id)})`;
        const size = `--max-memory ${Math.ceil((BASE_BYTES + bytes) / 2 ** 20)}MiB or more`;
        const mend =
          this.#live.length > 0
            ? `those that answer have no room for it, so start another \`bda worker\` with ${size}`
            : `check NATS at ${this.link.address}, and start \`bda worker\` with ${size}`;
        throw new Setback(new BdError('SHARD_UNAVAILABLE', `${which} has no live worker; ${mend}`));
      }
    }, signal);
  }

  /** The connection is the cluster's. */
  async close(): Promise<void> {}

  #subjectFor(id: string): string {
    const holders =
      performance.now() < this.#avoidGroupsUntil
        ? this.#live.filter(({ shards }) => shards.includes(shortId(id)))
        : [];
    return holders.length > 0
      ? SUBJECTS.shardAt(id, holders[this.#turn++ % holders.length].worker)
      : SUBJECTS.shard(id);
  }
}
