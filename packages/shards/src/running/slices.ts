// Cuts a batch into slices of similar cost, and answers them side by side.
import type { PackedStrings } from '@bd-anchors/core-strings';
import { inOrder } from '@bd-anchors/core-strings/internal';
import type { CostEstimate } from './tasks';

/** The milliseconds of work that make a slice. */
const SLICE_COST = 8;

/**
 * Returns the index at which each slice ends, and the cost of the whole batch on one shard. `costOf` estimates the
 * milliseconds for an input of some length. It returns `Infinity` if the input needs a scan, which costs `scanCost` and
 * makes the rest of the batch one slice.
 */
export function planSlices(
  { offsets }: PackedStrings,
  costOf: (length: number) => number,
  scanCost: number,
  { maxBytes = Infinity, leastInputs = 1 }: { maxBytes?: number; leastInputs?: number },
): { ends: number[] } & CostEstimate {
  const ends: number[] = [];
  let [cost, costAtLastEnd, length, inputCost, needsScan] = [0, 0, -1, 0, false];
  for (let i = 1; i < offsets.length; i++) {
    if (offsets[i] - offsets[i - 1] !== length) inputCost = costOf((length = offsets[i] - offsets[i - 1]));
    if (inputCost < Infinity) cost += inputCost;
    if ((needsScan ||= inputCost === Infinity)) continue;
    const first = ends.length > 0 ? ends[ends.length - 1] : 0;
    const bytes = offsets[i] - offsets[first] + 4 * (i - first);
    const isSmall = cost - costAtLastEnd < SLICE_COST || i - first < leastInputs;
    if (isSmall && bytes < maxBytes && i + 1 < offsets.length) continue;
    ends.push(i);
    costAtLastEnd = cost;
  }
  return needsScan
    ? { ends: [...ends, offsets.length - 1], cost: cost + scanCost, scanCost }
    : { ends, cost };
}

/** Joins neighbouring slices evenly into at most `count`, and returns their ends. */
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
  const answers = inOrder(ends.keys(), width, (slice) =>
    answer(ends[slice - 1] ?? 0, ends[slice], ends.length === 1),
  );
  let [slice, from] = [0, 0];
  for await (let answered of answers) {
    for (const end = ends[slice++]; ; answered = await answer(from, end, true)) {
      yield answered.part;
      if ((from += answered.done) >= end) break;
    }
  }
}
