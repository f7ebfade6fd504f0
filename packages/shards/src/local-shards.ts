import type { Catalogs } from './catalog';
import type { Dispatcher } from './dispatcher';
import type { Holding } from './holding';
import type { LocalShard } from './local-shard';
import { closedError, type ThreadSlot } from './pool';
import type { AskOptions, Demand, ShardRunner, Task, WholeTaskRunner } from './tasks';
import { PieceQueue, type SharedCatalogs } from './whole-tasks';
import type { Request, WholeResult } from './worker-main';

/** The key under which a thread is known to have the catalogs. */
const CATALOGS = 'catalogs';

/** Shards in this process. */
export class LocalShards implements ShardRunner {
  #holding: Holding | undefined;

  constructor(
    holding: Holding,
    private readonly dispatcher: Dispatcher,
    private readonly release: () => Promise<void>,
  ) {
    this.#holding = holding;
  }

  get width(): number {
    return 2 * (this.dispatcher.pool?.size ?? 0) + 1;
  }

  takesTurns(demand: Demand): boolean {
    return this.#holding?.takesTurns(demand) ?? false;
  }

  async ask(places: number[], task: Task, options: AskOptions): Promise<unknown[]> {
    if (!this.#holding) throw closedError();
    this.dispatcher.expect(options);
    return this.#holding.use(places, options, (shards) => this.dispatcher.run(shards, task, options));
  }

  wholeTasks(catalogs: Catalogs): WholeTaskRunner | undefined {
    const { pool } = this.dispatcher;
    if (!pool || pool.size < 2) return undefined;
    const all = [...catalogs.shards.keys()];
    const share = (): SharedCatalogs => ({
      parameters: catalogs.parameters,
      shards: catalogs.shards.map((own) => own.held().data),
    });
    const start: WholeTaskRunner['start'] = async (input, options) => {
      if (!this.#holding) throw closedError();
      if (this.#holding.takesTurns(options)) return undefined;
      // The threads start while the shards are loaded.
      pool.warmUp();
      const shards = (await this.#holding.use(all, options, async (held) => held)) as LocalShard[];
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
    if (!this.#holding) return;
    // Their memory is freed even if the collection is still held.
    this.#holding = undefined;
    await this.release();
  }
}
