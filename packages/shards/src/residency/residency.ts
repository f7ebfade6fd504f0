// A residency is the way in which a process holds a collection's shards: loaded, in place, or loaded one at a time.
import { extraCostInPlace } from '../threads/dispatcher';
import type { LocalShard } from './local-shard';
import { OneAtATime } from './one-at-a-time';
import type { CostEstimate } from '../running/tasks';

type Work = (shards: LocalShard[]) => Promise<unknown[]>;

export interface Residency {
  /** Whether a call with this demand loads the shards again, one at a time. */
  loadsOneAtATime(demand: CostEstimate): boolean;
  /** Runs `work` on the shards at `indexes`, all at once or one by one, and returns a result for each shard. */
  use(indexes: number[], demand: CostEstimate, work: Work): Promise<unknown[]>;
}

/** Keeps all shards available at once, either all loaded or all in place. */
export function resident(shards: LocalShard[]): Residency {
  return {
    loadsOneAtATime: () => false,
    use: (indexes, _, work) => work(indexes.map((index) => shards[index])),
  };
}

/** Loads the shards one at a time, for when they do not fit in memory together. */
export function inTurn(load: (index: number) => Promise<LocalShard>): Residency {
  const turns = new OneAtATime(load);
  return {
    loadsOneAtATime: () => true,
    use: (indexes, _, work) =>
      Promise.all(indexes.map((index) => turns.use(index, async (shard) => (await work([shard]))[0]))),
  };
}

/** Searches in place, unless a call would save more than the `loadCost` milliseconds of loading each shard in turn. */
export function inPlaceOrInTurn(inPlace: Residency, turns: Residency, loadCost: number): Residency {
  const loadsOneAtATime = (demand: CostEstimate): boolean => extraCostInPlace(demand) > loadCost;
  return {
    loadsOneAtATime,
    use: (indexes, demand, work) => (loadsOneAtATime(demand) ? turns : inPlace).use(indexes, demand, work),
  };
}

/** The time in milliseconds. It avoids `performance`, which takes a few milliseconds to load. */
function now(): number {
  return 1000 * process.uptime();
}

/** Loading would save a scan only its reading of the text, so a scan counts for at most this share of a load's cost. */
const SCAN_SHARE = 0.25;

/**
 * Searches in place, and loads all shards once the time spent, plus the current call's estimate, exceeds `loadCost`.
 */
export class InPlaceAtFirst implements Residency {
  #loading: Promise<void> | undefined;
  #loaded: Residency | undefined;
  #spent = 0;
  #users = 0;
  #busySince = 0;

  /** If `waits` is false, calls continue in place during the load, and permanently if the load fails. */
  constructor(
    private readonly inPlace: Residency,
    private readonly load: () => Promise<Residency>,
    private readonly loadCost: number,
    private readonly waits: boolean,
  ) {}

  loadsOneAtATime(): boolean {
    return false;
  }

  async use(indexes: number[], demand: CostEstimate, work: Work): Promise<unknown[]> {
    if (!this.#loaded && demand.cost > 0 && this.#spent + extraCostInPlace(demand) > this.loadCost) {
      this.#loading ??= this.load().then((loaded) => void (this.#loaded = loaded));
      if (this.waits) await this.#loading;
      else this.#loading.catch(() => undefined);
    }
    if (this.#loaded) return this.#loaded.use(indexes, demand, work);
    if (this.#users++ === 0) this.#busySince = now();
    try {
      return await this.inPlace.use(indexes, demand, work);
    } finally {
      this.#users--;
      const most = demand.scanCost === demand.cost ? SCAN_SHARE * this.loadCost : Infinity;
      this.#spent += Math.min(most, now() - this.#busySince);
      this.#busySince = now();
    }
  }
}
