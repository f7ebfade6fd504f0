// Computes the tables that are derived from a shard's arrays. For a loaded shard, one thread fills them for all.
import { type Pointer, sortPairs, withScratch } from '@bd-anchors/core-strings/internal';
import type { ShardText } from '../generated/kernel';
import { createOrders, type KernelInstance, type Layout } from '../kernel';
import { bitsBelow, bytesInHeap, DERIVED_NAMES, type Pointers, SECTION_BYTES, type Shape } from './shape';

/** Fills the tables of runs, which are sorted by letter and then by descending length. */
function tabulateRuns(
  { heap, exports }: KernelInstance,
  { shape, pointers }: Layout,
  text: ShardText['at'],
): void {
  const count = shape.runs;
  const totals = heap.words(pointers.runTotals, count + 1).fill(0);
  if (count === 0) return;
  const [runs, spans] = [heap.words(pointers.runs, 2 * count), heap.words(pointers.runSpans, 2 * count)];
  const firsts = heap.words(pointers.runLetters, 257).fill(0);
  const letters = Uint8Array.from({ length: count }, (_, run) => exports.letterAt(text, runs[2 * run]));
  for (const letter of letters) firsts[letter + 1]++;
  for (let letter = 0; letter < 256; letter++) firsts[letter + 1] += firsts[letter];
  // While they are sorted as 64-bit keys, the high word of a span is the complement of its length.
  const next = firsts.slice();
  for (let run = 0; run < count; run++) {
    const at = 2 * next[letters[run]]++;
    spans[at] = runs[2 * run];
    spans[at + 1] = ~(runs[2 * run + 1] - runs[2 * run]);
  }
  for (let letter = 0; letter < 256; letter++)
    if (next[letter] > firsts[letter]) sortPairs(spans.subarray(2 * firsts[letter], 2 * next[letter]));
  for (let run = 0; run < count; run++) {
    const length = ~spans[2 * run + 1];
    spans[2 * run + 1] = spans[2 * run] + length;
    totals[run + 1] = totals[run] + length;
  }
}

/** Allocates all tables, and fills all but `rightToLeft`. */
export function derive(kernel: KernelInstance, shape: Shape, arrays: Pointers): Layout {
  const { heap, exports } = kernel;
  const pointers = { ...arrays } as Layout['pointers'];
  for (const name of DERIVED_NAMES) pointers[name] = heap.allocate(bytesInHeap(name, shape));
  const layout = { shape, pointers, isRightToLeftReady: heap.allocateZeros(4) };
  withScratch(heap, () => {
    const text = createOrders(heap, layout).at;
    exports.fillRecordBlocks(text);
    if (shape.exceptions > 0) exports.fillExceptionBlocks(text);
    tabulateRuns(kernel, layout, text);
  });
  return layout;
}

/** Returns `rightToLeft` bit-packed, as files store it. */
export function packRightToLeft({ heap, exports }: KernelInstance, layout: Layout): Uint8Array {
  const { shape } = layout;
  return withScratch(heap, () => {
    const orders = createOrders(heap, layout);
    const words: Pointer = heap.allocate(4 * shape.sorted);
    exports.invert(orders.at, orders.leftToRight, orders.rankBits, words);
    exports.packEntries(words, shape.sorted, bitsBelow(shape.sorted));
    return heap.bytes(words, SECTION_BYTES.rightToLeft(shape)).slice();
  });
}
