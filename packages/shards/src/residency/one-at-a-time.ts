/** Keeps one shard loaded at a time, in ascending order. All callers that wait for it run before the next is loaded. */
export class OneAtATime<Shard> {
  readonly #waiting = new Map<number, ((shard: Promise<Shard>) => void)[]>();
  #current: { index: number; shard: Promise<Shard> } | undefined;
  #users = 0;

  constructor(private readonly load: (index: number) => Promise<Shard>) {}

  async use<Result>(index: number, work: (shard: Shard) => Promise<Result>): Promise<Result> {
    try {
      const shard = await new Promise<Shard>((resolve) => {
        const waiting = this.#waiting.get(index) ?? [];
        this.#waiting.set(index, waiting);
        waiting.push(resolve);
        this.#turnSoon();
      });
      return await work(shard);
    } finally {
      this.#users--;
      this.#turnSoon();
    }
  }

  /** Schedules the next turn after a delay, so that the rest of a batch can join the queue first. */
  #turnSoon(): void {
    setImmediate(() => this.#turn());
  }

  #turn(): void {
    if (this.#users > 0 || this.#waiting.size === 0) return;
    const indexes = [...this.#waiting.keys()].sort((a, b) => a - b);
    const index = indexes.find((wanted) => wanted >= (this.#current?.index ?? 0)) ?? indexes[0];
    if (index !== this.#current?.index) {
      const shard = this.load(index);
      shard.catch(() => (this.#current = undefined));
      this.#current = { index, shard };
    }
    for (const admit of this.#waiting.get(index) ?? []) {
      this.#users++;
      admit(this.#current.shard);
    }
    this.#waiting.delete(index);
  }
}
