import type { Catalogs } from '../catalog';
import type { Dispatcher } from '../threads/dispatcher';
import type { Request, SharedCatalogs, WholeResult } from '../threads/requests';
import type { Residency } from './residency';
import type { LocalShard } from './local-shard';
import type { ThreadSlot } from '../threads/pool';
import {
  type AskOptions,
  closedError,
  type CostEstimate,
  type ShardRunner,
  type Task,
  type WholeTaskRunner,
} from '../running/tasks';
import { PieceQueue } from '../threads/whole-tasks';

/** The key in a thread's `known` map which says that the thread has been sent the catalogs. */
const CATALOGS = 'catalogs';

/** Runs tasks on shards that are held in this process. */
export class LocalShards implements ShardRunner {
  #residency: Residency | undefined;

  constructor(
    residency: Residency,
    private readonly dispatcher: Dispatcher,
    private readonly release: () => Promise<void>,
  ) {
    this.#residency = residency;
  }

  get width(): number {
    return 2 * (this.dispatcher.pool?.size ?? 0) + 1;
  }

  loadsOneAtATime(demand: CostEstimate): boolean {
    return this.#residency?.loadsOneAtATime(demand) ?? false;
  }

  async ask(shardNumbers: number[], task: Task, options: AskOptions): Promise<unknown[]> {
    if (!this.#residency) throw closedError();
    this.dispatcher.expect(options);
    return this.#residency.use(shardNumbers, options, (shards) => this.dispatcher.run(shards, task, options));
  }

  wholeTasks(catalogs: Catalogs): WholeTaskRunner | undefined {
    const { pool } = this.dispatcher;
    if (!pool || pool.size < 2) return undefined;
    const all = [...catalogs.shards.keys()];
    const share = (): SharedCatalogs => ({
      parameters: catalogs.parameters,
      shards: catalogs.shards.map((catalog) => catalog.held().data),
    });
    const start: WholeTaskRunner['start'] = async (input, options) => {
      if (!this.#residency) throw closedError();
      if (this.#residency.loadsOneAtATime(options)) return undefined;
      // The threads start while the shards are loaded.
      pool.warmUp();
      const shards = (await this.#residency.use(all, options, async (held) => held)) as LocalShard[];
      const queue = new PieceQueue<unknown>();
      const request = (thread: ThreadSlot): Request => {
        const isFirst = !thread.known.has(CATALOGS);
        thread.known.set(CATALOGS, 0);
        return {
          input,
          shards: shards.map((shard) => shard.addressFor(thread, 'small')),
          catalogs: isFirst ? share() : undefined,
        };
      };
      const threads = Math.min(...shards.map((shard) => shard.threadsFor('small', pool.size)));
      (
        pool.run(request, options.signal, threads, (pieces, resume) =>
          queue.push({ pieces, resume }),
        ) as Promise<WholeResult>
      ).then(
        ({ pieces, value }) => queue.push({ pieces, end: () => value }),
        (error: unknown) => queue.push({ pieces: [], end: () => Promise.reject(error) }),
      );
      return queue.drain();
    };
    return { threads: pool.size, warmUp: () => pool.warmUp(), start };
  }

  async close(): Promise<void> {
    if (!this.#residency) return;
    // Dropping the shards frees their memory, even if the caller keeps the collection.
    this.#residency = undefined;
    await this.release();
  }
}
