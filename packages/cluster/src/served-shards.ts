import type { Collection } from '@bd-anchors/shards';
import { type AskOptions, openOnPool, Pool, runnerOf } from '@bd-anchors/shards/internal';
import type { Subscription } from '@nats-io/transport-node';
import type { Calls } from './calls';
import type { Library } from './library';
import { type SentTask, withSentTask } from './sent-task';
import { shortId, SUBJECTS } from './subjects';

/** A shard that was asked for more recently than this is not pushed out. */
const IDLE_MS = 10_000;

interface Held {
  bytes: number;
  ready: Promise<{ collection: Collection; subscriptions: Subscription[] }>;
  users: number;
  lastUsed: number;
}

/** The shards that one worker serves. */
export class ServedShards {
  readonly #held = new Map<string, Held>();
  readonly #pool: Pool;
  /** Shards are fetched one at a time, since each passes through memory once more on its way in. */
  #fetching: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly library: Library,
    private readonly calls: Calls,
    private readonly worker: string,
    readonly capacity: number,
    threads: number,
  ) {
    this.#pool = new Pool(threads);
  }

  get bytes(): number {
    return [...this.#held.values()].reduce((sum, { bytes }) => sum + bytes, 0);
  }

  get shortIds(): string[] {
    return [...this.#held.keys()].map(shortId);
  }

  /** False if there is no memory for it. */
  async load(id: string, bytes: number, mayEvict: boolean): Promise<boolean> {
    let held = this.#held.get(id);
    if (!held) {
      if (mayEvict) this.evictFor(bytes);
      if (this.bytes + bytes > this.capacity) return false;
      const ready = this.#fetching.then(() => this.#serve(id));
      this.#held.set(id, (held = { bytes, ready, users: 0, lastUsed: performance.now() }));
      this.#fetching = ready.catch(() => this.#held.delete(id));
    }
    await this.#using(held, () => held.ready);
    return true;
  }

  /** Drops idle shards, the longest idle first, until `bytes` are free or none is left to drop. */
  evictFor(bytes: number): void {
    const idle = [...this.#held].filter(
      ([, { users, lastUsed }]) => users === 0 && performance.now() - lastUsed > IDLE_MS,
    );
    for (const [id, { ready }] of idle.sort(([, a], [, b]) => a.lastUsed - b.lastUsed)) {
      if (this.bytes + bytes <= this.capacity) return;
      this.#held.delete(id);
      void ready.then(({ subscriptions }) =>
        subscriptions.forEach((subscription) => subscription.unsubscribe()),
      );
      // A shard's memory is freed only when no thread holds it.
      this.#pool.renew();
    }
  }

  close(): Promise<void> {
    return this.#pool.close();
  }

  async #using<Result>(held: Held, work: () => Promise<Result>): Promise<Result> {
    held.users++;
    try {
      return await work();
    } finally {
      held.users--;
      held.lastUsed = performance.now();
    }
  }

  /** What is free now, shared out by size. */
  #spareFor(id: string): number {
    return ((this.capacity - this.bytes) * (this.#held.get(id)?.bytes ?? 0)) / this.bytes;
  }

  async #serve(id: string): Held['ready'] {
    const collection = await openOnPool(
      await this.library.shardFile(id),
      `shard ${shortId(id)}`,
      this.#pool,
      this.#spareFor(id),
    );
    const held = this.#held.get(id) as Held;
    const answer = ({ cost, ...sent }: AskOptions & SentTask, signal: AbortSignal): Promise<unknown> =>
      this.#using(held, () =>
        withSentTask(sent, (task) => runnerOf(collection).ask(0, task, { cost, signal })),
      );
    const subjects = [SUBJECTS.shard(id), SUBJECTS.shardAt(id, this.worker)];
    const subscribe = (): Subscription[] => subjects.map((subject) => this.calls.serve(subject, answer));
    return { collection, subscriptions: await this.library.bucket.link.subscribed(subscribe) };
  }
}
