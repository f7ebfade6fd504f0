// A *round* fetches, all at once, the pages that some searches lack.
import { SURE } from '@bd-anchors/bd-index/internal';
import { nextTurn, untilAborted } from '@bd-anchors/core-strings/internal';
import type { FetchedShard } from './fetched-shard';
import { Wants } from './wants';

/** A round takes doubtful pages, the likeliest first, until it has this many bytes. */
const ROUND_BYTES = 160_000;
/** If a round has more ranges than there are connections, it joins those that are up to this many pages apart. */
const MAX_GAP_PAGES = 1;
/** Longer ranges are cut, so that they come side by side and a retry repeats little. */
export const MAX_RANGE_BYTES = 2 ** 22;

export interface PageRange {
  shard: FetchedShard;
  first: number;
  end: number;
}

/** Chooses the pages to fetch: all that are sure to be read, and as many others as there is room for. */
function choosePages(wants: Wants<FetchedShard>): Map<FetchedShard, number[]> {
  const chosen = new Map<FetchedShard, number[]>();
  let bytes = 0;
  for (const { shard, page, doubt } of [...wants].sort((a, b) => a.doubt - b.doubt)) {
    if (shard.has(page) || shard.underWay.has(page)) continue;
    if ((bytes += shard.location.pageBytes) > ROUND_BYTES && doubt > SURE) break;
    if (!chosen.get(shard)?.push(page)) chosen.set(shard, [page]);
  }
  for (const pages of chosen.values()) pages.sort((a, b) => a - b);
  return chosen;
}

/** Whether a range may be extended to a page. No page is fetched twice for that. */
function isBridged({ shard, end }: PageRange, page: number, maxGap: number): boolean {
  if (page - end > maxGap) return false;
  for (let between = end; between < page; between++) if (shard.has(between)) return false;
  return true;
}

function joinIntoRanges(chosen: Map<FetchedShard, number[]>, maxGap: number): PageRange[] {
  const ranges: PageRange[] = [];
  for (const [shard, pages] of chosen) {
    const mostPages = MAX_RANGE_BYTES / shard.location.pageBytes;
    for (const page of pages) {
      const last = ranges.at(-1);
      if (last?.shard === shard && page - last.first < mostPages && isBridged(last, page, maxGap))
        last.end = page + 1;
      else ranges.push({ shard, first: page, end: page + 1 });
    }
  }
  return ranges;
}

/** Fetches a range, and gives its pages to its shard. */
export type FetchRange = (range: PageRange, signal: AbortSignal) => Promise<void>;

export class Round {
  /** Whether searches can still join. That is so until the event loop's next turn. */
  isOpen = true;
  readonly #wants = new Wants<FetchedShard>();
  readonly #stop = new AbortController();
  readonly #done: Promise<void>;
  #waiting = 0;

  constructor(connections: number, fetchRange: FetchRange) {
    this.#done = nextTurn().then(() => this.#fetch(connections, fetchRange));
  }

  /** Adds a search's wants, and waits for the round to end. The round stops once all of its searches have. */
  async join(wants: Wants<FetchedShard>, signal: AbortSignal): Promise<void> {
    for (const { shard, page, doubt } of wants) this.#wants.add(shard, page, doubt);
    this.#waiting++;
    try {
      await untilAborted(this.#done, signal);
    } finally {
      if (--this.#waiting === 0) {
        this.isOpen = false;
        this.#stop.abort();
      }
    }
  }

  async #fetch(connections: number, fetchRange: FetchRange): Promise<void> {
    this.isOpen = false;
    // If another round fails to bring a page, the search will miss it again, and ask for it itself.
    const ofOthers = new Set([...this.#wants].flatMap(({ shard, page }) => shard.underWay.get(page) ?? []));
    const chosen = choosePages(this.#wants);
    const exact = joinIntoRanges(chosen, 0);
    const ranges = exact.length > connections ? joinIntoRanges(chosen, MAX_GAP_PAGES) : exact;
    const fetching = Promise.all(ranges.map((range) => fetchRange(range, this.#stop.signal)));
    for (const [shard, pages] of chosen) for (const page of pages) shard.underWay.set(page, fetching);
    try {
      await fetching;
    } finally {
      for (const [shard, pages] of chosen) for (const page of pages) shard.underWay.delete(page);
    }
    await Promise.allSettled(ofOthers);
  }
}
