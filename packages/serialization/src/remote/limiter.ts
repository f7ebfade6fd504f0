/** Lets only `limit` jobs run at once. The others wait, and start in the order in which they came. */
export class Limiter {
  #running = 0;
  readonly #waiting = new Set<() => void>();

  constructor(public limit: number) {}

  async run<Result>(job: () => Promise<Result>): Promise<Result> {
    await new Promise<void>((start) => {
      this.#waiting.add(start);
      this.#admit();
    });
    try {
      return await job();
    } finally {
      this.#running--;
      this.#admit();
    }
  }

  #admit(): void {
    for (const start of this.#waiting) {
      if (this.#running >= this.limit) return;
      this.#running++;
      this.#waiting.delete(start);
      start();
    }
  }
}
