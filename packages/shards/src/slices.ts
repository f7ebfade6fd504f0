import type { PackedStrings } from '@bd-anchors/core-strings';
import type { Demand } from './tasks';

/** The milliseconds of work that make a slice. */
const SLICE_COST = 8;

/**
 * Where slices end, and the demand of all on one shard. `costOf` guesses the milliseconds for a query of some length in one
 * shard. It is `Infinity` for one that takes a scan, which then costs `scanCost` and serves the rest of the batch.
 */
export function planSlices(
  { offsets }: PackedStrings,
  costOf: (length: number) => number,
  scanCost: number,
  { maxBytes = Infinity, leastInputs = 1 }: { maxBytes?: number; leastInputs?: number },
): { ends: number[] } & Demand {
  const ends: number[] = [];
  let [cost, closedAt, length, more] = [0, 0, -1, 0];
  for (let i = 1; i < offsets.length; i++) {
    if (offsets[i] - offsets[i - 1] !== length) more = costOf((length = offsets[i] - offsets[i - 1]));
    if (more === Infinity) return { ends: [...ends, offsets.length - 1], cost: cost + scanCost, scanCost };
    const first = ends.length > 0 ? ends[ends.length - 1] : 0;
    const bytes = offsets[i] - offsets[first] + 4 * (i - first);
    const isSmall = (cost += more) - closedAt < SLICE_COST || i - first < leastInputs;
    if (isSmall && bytes < maxBytes && i + 1 < offsets.length) continue;
    ends.push(i);
    closedAt = cost;
  }
  return { ends, cost };
}

/** The ends of at most `count` slices, each joined of about as many of the given ones. */
export function joinSlices(ends: number[], count: number): number[] {
  const step = Math.ceil(ends.length / count);
  return ends.filter((_, slice) => (slice + 1) % step === 0 || slice + 1 === ends.length);
}

/**
 * Answers slices in order, with up to `width` of them under way. An answer may cover only the first queries of
 * its slice; the rest are then asked again, alone.
 */
export async function* answerSlices<Part>(
  ends: number[],
  width: number,
  answer: (from: number, to: number, isAlone: boolean) => Promise<{ part: Part; done: number }>,
): AsyncGenerator<Part> {
  const underWay: ReturnType<typeof answer>[] = [];
  for (let slice = 0, started = 0; slice < ends.length; slice++) {
    for (; started < ends.length && started - slice < width; started++) {
      underWay.push(answer(ends[started - 1] ?? 0, ends[started], ends.length === 1));
      // Its failure is met when its turn comes.
      underWay[underWay.length - 1].catch(() => undefined);
    }
    for (let from = ends[slice - 1] ?? 0, next = underWay.shift(); from < ends[slice]; next = undefined) {
      const { part, done } = await (next ?? answer(from, ends[slice], true));
      from += done;
      yield part;
    }
  }
}
