/** Holds one shard at a time. All who wait for a shard are served before the next is loaded, in rising order. */
export class OneAtATime<Shard> {
  readonly #waiting = new Map<number, ((shard: Promise<Shard>) => void)[]>();
  #current: { place: number; shard: Promise<Shard> } | undefined;
  #users = 0;

  constructor(private readonly load: (place: number) => Promise<Shard>) {}

  async use<Result>(place: number, work: (shard: Shard) => Promise<Result>): Promise<Result> {
    try {
      const shard = await new Promise<Shard>((resolve) => {
        const waiting = this.#waiting.get(place) ?? [];
        this.#waiting.set(place, waiting);
        waiting.push(resolve);
        this.#turnSoon();
      });
      return await work(shard);
    } finally {
      this.#users--;
      this.#turnSoon();
    }
  }

  /** Not at once, so that the rest of a batch can join the queue. */
  #turnSoon(): void {
    setImmediate(() => this.#turn());
  }

  #turn(): void {
    if (this.#users > 0 || this.#waiting.size === 0) return;
    const places = [...this.#waiting.keys()].sort((a, b) => a - b);
    const place = places.find((wanted) => wanted >= (this.#current?.place ?? 0)) ?? places[0];
    if (place !== this.#current?.place) {
      const shard = this.load(place);
      shard.catch(() => (this.#current = undefined));
      this.#current = { place, shard };
    }
    for (const admit of this.#waiting.get(place) ?? []) {
      this.#users++;
      admit(this.#current.shard);
    }
    this.#waiting.delete(place);
  }
}
