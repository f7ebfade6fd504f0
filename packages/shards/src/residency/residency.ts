// The ways in which a process holds the shards of a collection.
import { extraCostInPlace } from '../threads/dispatcher';
import type { LocalShard } from './local-shard';
import { OneAtATime } from './one-at-a-time';
import type { Demand } from '../running/tasks';

type Work = (shards: LocalShard[]) => Promise<unknown[]>;

export interface Residency {
  /** Whether a call loads each shard anew. */
  takesTurns(demand: Demand): boolean;
  /** Runs `work` on some shards, all at once or one by one, and gives its result for each. */
  use(places: number[], demand: Demand, work: Work): Promise<unknown[]>;
}

/** All in memory, or all in place. */
export function resident(shards: LocalShard[]): Residency {
  return { takesTurns: () => false, use: (places, _, work) => work(places.map((place) => shards[place])) };
}

export function inTurn(load: (place: number) => Promise<LocalShard>): Residency {
  const turns = new OneAtATime(load);
  return {
    takesTurns: () => true,
    use: (places, _, work) =>
      Promise.all(places.map((place) => turns.use(place, async (shard) => (await work([shard]))[0]))),
  };
}

/** In place, but for the calls that are worth loading every shard in turn, which takes `loadCost` milliseconds. */
export function inPlaceOrInTurn(inPlace: Residency, turns: Residency, loadCost: number): Residency {
  const takesTurns = (demand: Demand): boolean => extraCostInPlace(demand) > loadCost;
  return {
    takesTurns,
    use: (places, demand, work) => (takesTurns(demand) ? turns : inPlace).use(places, demand, work),
  };
}

/** In milliseconds. `performance` takes some to load. */
function now(): number {
  return 1000 * process.uptime();
}

/** However long a scan takes, all that loading would save is its reading of the text: about this share of a load. */
const SCAN_SHARE = 0.25;

/** In place, until the time that has taken, with the call in hand, would have paid for loading all. */
export class InPlaceAtFirst implements Residency {
  #loading: Promise<void> | undefined;
  #loaded: Residency | undefined;
  #spent = 0;
  #users = 0;
  #busySince = 0;

  /** Unless it `waits`, calls go on in place during the load, and for good if that fails. */
  constructor(
    private readonly inPlace: Residency,
    private readonly load: () => Promise<Residency>,
    private readonly loadCost: number,
    private readonly waits: boolean,
  ) {}

  takesTurns(): boolean {
    return false;
  }

  async use(places: number[], demand: Demand, work: Work): Promise<unknown[]> {
    if (!this.#loaded && demand.cost > 0 && this.#spent + extraCostInPlace(demand) > this.loadCost) {
      this.#loading ??= this.load().then((loaded) => void (this.#loaded = loaded));
      if (this.waits) await this.#loading;
      else this.#loading.catch(() => undefined);
    }
    if (this.#loaded) return this.#loaded.use(places, demand, work);
    if (this.#users++ === 0) this.#busySince = now();
    try {
      return await this.inPlace.use(places, demand, work);
    } finally {
      this.#users--;
      const most = demand.scanCost === demand.cost ? SCAN_SHARE * this.loadCost : Infinity;
      this.#spent += Math.min(most, now() - this.#busySince);
      this.#busySince = now();
    }
  }
}
