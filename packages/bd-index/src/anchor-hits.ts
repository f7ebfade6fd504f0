import { compareBytes } from '@bd-anchors/core-strings';
import { type Pointer, withScratch } from '@bd-anchors/core-strings/internal';
import type { Engine } from './engine';
import type { IndexImage } from './image';

/** A fragment around an anchor: `alpha` letters that end with the anchor's, and `beta` that start with it. */
export interface Reach {
  alpha: number;
  beta: number;
}

type Interval = [from: number, to: number];

/** The interval of one order for each length. Each is sought within that of the next shorter length. */
function nestedIntervals(
  { exports }: Engine,
  left: boolean,
  wanted: Pointer,
  lengths: number[],
): Map<number, Interval> {
  const intervals = new Map<number, Interval>();
  let known = 0;
  for (const length of [...new Set(lengths)].sort((a, b) => a - b)) {
    const outer = intervals.get(known);
    if (outer) exports.narrow(left, ...outer, wanted, length, known);
    else exports.findSide(left, wanted, length);
    intervals.set((known = length), [exports.foundFrom.value, exports.foundTo.value]);
  }
  return intervals;
}

/** The hits among the anchors that the index leaves out: the start of each window inside a run. */
function hitsInRuns(image: IndexImage, fragment: Uint8Array, { alpha, beta }: Reach, hits: number[]): void {
  const [text, runs, starts] = [image.text(), image.array('runs'), image.array('recordStarts')];
  const anchor = alpha - 1;
  const letter = fragment[anchor];
  const otherBefore = fragment.subarray(0, anchor).findLastIndex((other) => other !== letter);
  const otherAfter = fragment.subarray(anchor).findIndex((other) => other !== letter);
  for (let run = 0; run < runs.length; run += 2) {
    const [start, end] = [runs[run], runs[run + 1]];
    const last = end - image.parameters.minLength;
    if (text[start] !== letter) continue;
    if (otherBefore < 0 && otherAfter < 0) {
      for (let position = start + anchor; position <= Math.min(last, end - beta); position++)
        hits.push(position);
      continue;
    }
    const position = otherAfter >= 0 ? end - otherAfter : start + anchor - otherBefore - 1;
    const record = image.recordAt(start);
    const fits =
      position >= Math.max(start, starts[record] + anchor) &&
      position <= Math.min(last, starts[record + 1] - beta);
    if (fits && compareBytes(text.subarray(position - anchor, position + beta), fragment) === 0)
      hits.push(position);
  }
}

/** For each reach, the rising positions in the text of the anchors that agree with the query that far. */
export function findAnchorHits(
  engine: Engine,
  query: Uint8Array,
  anchor: number,
  reaches: Reach[],
  strategy: number,
): number[][] {
  const { heap, exports } = engine;
  const before = reaches.reduce((most, { alpha }) => Math.max(most, alpha - 1), 0);
  const after = reaches.reduce((most, { beta }) => Math.max(most, beta), 0);
  return withScratch(heap, () => {
    const wanted = engine.storeFolded(query.subarray(anchor - before, anchor + after)) + before;
    const lefts = nestedIntervals(
      engine,
      true,
      wanted,
      reaches.map(({ alpha }) => alpha - 1),
    );
    const rights = nestedIntervals(
      engine,
      false,
      wanted,
      reaches.map(({ beta }) => beta),
    );
    const codes = engine.openHits();
    engine.setSearch(true, strategy);
    return reaches.map(({ alpha, beta }) => {
      exports.setHitCount(0);
      const [right, left] = [rights.get(beta), lefts.get(alpha - 1)] as Interval[];
      const count = exports.findBetween(...right, ...left, wanted, beta, alpha - 1);
      const hits = Array.from(heap.words(codes, count), (code) => code / 2);
      hitsInRuns(engine.image, heap.bytes(wanted - alpha + 1, alpha + beta - 1), { alpha, beta }, hits);
      return hits.sort((a, b) => a - b).filter((position, i) => position !== hits[i - 1]);
    });
  });
}
