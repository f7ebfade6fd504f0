import { setMaxListeners } from 'node:events';
import { BdError } from '@bd-anchors/core-strings';
import type { AskOptions, ShardRunner, Task, TaskKind, TaskResult } from '@bd-anchors/shards/internal';
import { type Calls, NoAnswer } from './calls';
import { type Link, Setback } from './connection';
import { place, type Wanted } from './placement';
import { shortId, SUBJECTS } from './subjects';

/** So that a search goes on at once when a worker is lost. */
const COPIES = 2;

/** Shards that workers serve. A task changes nothing, so one that goes unanswered is simply asked again. */
export class RemoteShards implements ShardRunner {
  readonly width = 8;
  readonly maxSliceBytes: number;
  #placing: Promise<void> | undefined;

  constructor(
    private readonly link: Link,
    private readonly calls: Calls,
    private readonly name: string,
    private readonly shards: Wanted[],
  ) {
    this.maxSliceBytes = calls.maxBytes / 2;
  }

  /** All who miss a shard at about the same time share one round of placing. */
  place(): Promise<void> {
    return (this.#placing ??= place(this.link, this.calls, this.shards, COPIES).finally(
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
        return await this.calls.call<TaskResult<Kind>>(SUBJECTS.shard(id), { task, cost }, signal);
      } catch (error) {
        if (!(error instanceof NoAnswer)) throw error;
        await this.place();
        const which = `shard ${shard + 1} of ${this.shards.length} of ${this.name} (${shortId(id)})`;
        const mend = `check NATS at ${this.link.address}, and start \`bda worker\` with ${Math.ceil(bytes / 2 ** 20)} MiB to spare`;
        throw new Setback(new BdError('SHARD_UNAVAILABLE', `${which} has no live worker; ${mend}`));
      }
    }, signal);
  }

  /** The connection is the cluster's. */
  async close(): Promise<void> {}
}
