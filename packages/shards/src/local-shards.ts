import type { Dispatcher } from './dispatcher';
import type { Holding } from './holding';
import { closedError } from './pool';
import type { AskOptions, Demand, ShardRunner, Task } from './tasks';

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

  /** Loading a shard is costly, so when they take turns a whole batch goes through each at once. */
  widthFor(demand: Demand): number {
    return this.#holding?.takesTurns(demand) ? Infinity : 2 * (this.dispatcher.pool?.size ?? 0) + 1;
  }

  async ask(places: number[], task: Task, options: AskOptions): Promise<unknown[]> {
    if (!this.#holding) throw closedError();
    return this.#holding.use(places, options, (shards) => this.dispatcher.run(shards, task, options));
  }

  async close(): Promise<void> {
    if (!this.#holding) return;
    // Their memory is freed even if the collection is still held.
    this.#holding = undefined;
    await this.release();
  }
}
