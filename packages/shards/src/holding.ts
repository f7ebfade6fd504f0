// The ways in which a process holds the shards of a collection.
import { extraCostInPlace } from './dispatcher';
import type { LocalShard } from './local-shard';
import { OneAtATime } from './one-at-a-time';
import type { Demand } from './tasks';

type Work = (shards: LocalShard[]) => Promise<unknown[]>;

export interface Holding {
  /** Whether a call loads each shard anew. */
  takesTurns(demand: Demand): boolean;
  /** Runs `work` on some shards, all at once or one by one, and gives its result for each. */
  use(places: number[], demand: Demand, work: Work): Promise<unknown[]>;
}

/** All in memory, or all in place. */
export function atHand(shards: LocalShard[]): Holding {
  return { takesTurns: () => false, use: (places, _, work) => work(places.map((place) => shards[place])) };
}

export function inTurn(load: (place: number) => Promise<LocalShard>): Holding {
  const turns = new OneAtATime(load);
  return {
    takesTurns: () => true,
    use: (places, _, work) =>
      Promise.all(places.map((place) => turns.use(place, async (shard) => (await work([shard]))[0]))),
  };
}

/** In place, but for the calls that are worth loading every shard in turn, which takes `loadCost` milliseconds. */
export function inPlaceOrInTurn(inPlace: Holding, turns: Holding, loadCost: number): Holding {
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
export class InPlaceAtFirst implements Holding {
  #loading: Promise<void> | undefined;
  #loaded: Holding | undefined;
  #spent = 0;
  #users = 0;
  #busySince = 0;

  /** Unless it `waits`, calls go on in place during the load, and for good if that fails. */
  constructor(
    private readonly inPlace: Holding,
    private readonly load: () => Promise<Holding>,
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
