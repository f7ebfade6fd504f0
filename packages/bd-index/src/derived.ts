// The tables that searches need and files leave out. One thread makes them, and all read them.
import { type Heap, type Pointer, withScratch } from '@bd-anchors/core-strings/internal';
import { Runs, ShardText } from './generated/kernel';
import { type KernelInstance, textFields } from './kernel';
import type { IndexParameters, Pointers, Shape } from './shape';

export interface Derived {
  rightToLeft: Pointer;
  blockRecords: Pointer;
  runs: Runs['at'];
}

/** The runs by letter, and then by falling length. */
function tabulateRuns(heap: Heap, { text, runs: stored }: Pointers, count: number): Runs['at'] {
  const table = new Runs(heap, {
    spans: heap.allocate(8 * count),
    totals: heap.allocateZeros(4 * (count + 1)),
    firstOfLetter: heap.allocateZeros(4 * 257),
    inTextOrder: stored,
    count,
  });
  const [runs, spans] = [heap.words(stored, 2 * count), heap.words(table.spans, 2 * count)];
  const [totals, firsts] = [heap.words(table.totals, count + 1), heap.words(table.firstOfLetter, 257)];
  const letterOf = (run: number): number => heap.allBytes[text + runs[2 * run]];
  for (let run = 0; run < count; run++) firsts[letterOf(run) + 1]++;
  for (let letter = 0; letter < 256; letter++) firsts[letter + 1] += firsts[letter];
  // While they are sorted as 64-bit keys, the high word of a span is the complement of its length.
  const next = firsts.slice();
  for (let run = 0; run < count; run++) {
    const place = 2 * next[letterOf(run)]++;
    spans[place] = runs[2 * run];
    spans[place + 1] = ~(runs[2 * run + 1] - runs[2 * run]);
  }
  const keys = new BigUint64Array(spans.buffer, spans.byteOffset, count);
  for (let letter = 0; letter < 256; letter++)
    if (next[letter] > firsts[letter]) keys.subarray(firsts[letter], next[letter]).sort();
  for (let run = 0; run < count; run++) {
    const length = ~spans[2 * run + 1];
    spans[2 * run + 1] = spans[2 * run] + length;
    totals[run + 1] = totals[run] + length;
  }
  return table.at;
}

export function derive(
  { heap, exports }: KernelInstance,
  { parameters, shape, pointers }: { parameters: IndexParameters; shape: Shape; pointers: Pointers },
): Derived {
  const leftAnchors = parameters.byMinimizers ? 0 : shape.anchors;
  const [rightToLeft, blockRecords] = [
    heap.allocate(4 * leftAnchors),
    heap.allocate(4 * (shape.records + 2)),
  ];
  exports.invert(pointers.leftToRight, leftAnchors, rightToLeft);
  withScratch(heap, () =>
    exports.fillRecordBlocks(new ShardText(heap, textFields(shape, pointers, blockRecords)).at),
  );
  return { rightToLeft, blockRecords, runs: tabulateRuns(heap, pointers, shape.runs) };
}
