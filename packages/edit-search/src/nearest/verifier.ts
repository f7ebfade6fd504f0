import type { Comparison } from '../distance/comparison';
import type { Ranking } from './ranking';
import type { StringStore } from './store/string-store';

/** Computes the distances of strings and offers them to a ranking. The kernel takes the strings in pairs. */
export class Verifier {
  #waiting = -1;
  #waitingBound = 0;
  readonly #guessed = new Set<number>();

  constructor(
    private readonly comparison: Comparison,
    private readonly ranking: Ranking,
    private readonly strand: 0 | 1,
  ) {}

  /** Queues a string. The narrow band `likelyBound` is tried first; `flush` retries a string that exceeds it. */
  add(record: number, likelyBound = Infinity): void {
    const bound = this.ranking.boundFor(record);
    if (this.comparison.lowerBound(record) > bound || this.comparison.gramBound(record) > bound) return;
    if (likelyBound < bound) this.#guessed.add(record);
    if (this.#waiting >= 0) return this.#run(record, Math.min(likelyBound, bound));
    this.#waiting = record;
    this.#waitingBound = Math.min(likelyBound, bound);
  }

  flush(): void {
    if (this.#waiting >= 0) this.#run(this.#waiting, -1);
    const again = [...this.#guessed];
    this.#guessed.clear();
    for (const record of again) this.add(record);
    if (this.#waiting >= 0) this.#run(this.#waiting, -1);
  }

  #run(record: number, bound: number): void {
    const distances = this.comparison.distances(this.#waiting, this.#waitingBound, record, bound);
    this.#offer(this.#waiting, distances[0]);
    this.#offer(record, distances[1]);
    this.#waiting = -1;
  }

  #offer(record: number, distance: number): void {
    if (distance < 0) return;
    this.#guessed.delete(record);
    this.ranking.offer(record, distance, this.strand);
  }
}

/**
 * Verifies every string but those `done`, outward from the query's length, until length alone rules out the
 * rest. Shorter and longer strings are paired among themselves, since a pair shares its band.
 */
export function verifyAll(
  store: StringStore,
  comparison: Comparison,
  ranking: Ranking,
  strand: 0 | 1,
  done: Set<number>,
): void {
  const { byLength } = store;
  const lengthBoundAt = (rank: number): number => store.lengthBoundAt(rank, comparison);
  let above = store.firstWithLength(comparison.queryLength);
  const [shorter, longer] = [
    new Verifier(comparison, ranking, strand),
    new Verifier(comparison, ranking, strand),
  ];
  for (let below = above - 1; below >= 0 || above < byLength.length;) {
    const goesDown = lengthBoundAt(below) < lengthBoundAt(above);
    const rank = goesDown ? below-- : above++;
    if (lengthBoundAt(rank) > ranking.boundFor(-1)) break;
    if (!done.has(byLength[rank])) (goesDown ? shorter : longer).add(byLength[rank]);
  }
  shorter.flush();
  longer.flush();
}
