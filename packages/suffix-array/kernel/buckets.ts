// Partitions the items into buckets by their first eight letters, with splitters drawn from a sample, as in sample
// sort. Each bucket is then sorted separately, in small scratch space that stays in the cache with its text.
import {
  addToWord,
  clearWords,
  countsToOffsets,
  long,
  setLong,
  setWord,
  word,
} from '@bd-anchors/core-strings/kernel/words';
import { eightLetters, FLAG, Items } from './items';
import { entryAt, setSpareEntries, sortByKey } from './key-sort';
import { KEY_LETTERS } from './bucket-sort';

const STEP = 1024;

// @inline
function firstLetters(items: Items, item: i32): u64 {
  const sideLength = word(items.sideLengths, item);
  const letters = eightLetters(items.leftward, items.text + word(items.positions, item), 0);
  return sideLength >= 8 ? letters : letters & ~(u64.MAX_VALUE >> (<u64>(sideLength << 3)));
}

/** Writes the splitters as a search tree, in which node `i` has the children `2i` and `2i + 1`. */
function chooseSplitters(items: Items, levels: i32, samples: i32, tree: usize, entries: usize): void {
  for (let i = 0; i < samples; i++)
    store<u64>(entryAt(entries, i), firstLetters(items, <i32>((<i64>i * items.count) / samples)));
  setSpareEntries(items.keySort, entryAt(entries, samples));
  sortByKey(items.keySort, entries, entryAt(entries, samples));
  for (let node = 1; node < 1 << levels; node++) {
    const level = 31 - clz(node);
    const sampleIndex = (2 * (node - (1 << level)) + 1) * (samples >> (level + 1));
    setLong(tree, node, load<u64>(entryAt(entries, sampleIndex)));
  }
}

// @inline
function descend(tree: usize, node: i32, letters: u64): i32 {
  return 2 * node + <i32>(letters > long(tree, node));
}

// @inline
function assign(item: i32, bucket: i32, sizes: usize, buckets: usize): void {
  store<u16>(buckets + 2 * item, bucket);
  addToWord(sizes, bucket, 1);
}

/** Finds each item's bucket. Two items descend the tree at once, so that their loads overlap. */
function classifyStep(
  items: Items,
  from: i32,
  to: i32,
  levels: i32,
  tree: usize,
  sizes: usize,
  buckets: usize,
): void {
  for (let item = from; item < to; item += 2) {
    const first = firstLetters(items, item);
    const second = firstLetters(items, min(item + 1, to - 1));
    let a = 1;
    let b = 1;
    for (let level = 0; level < levels; level++) {
      a = descend(tree, a, first);
      b = descend(tree, b, second);
    }
    assign(item, a - (1 << levels), sizes, buckets);
    if (item + 1 < to) assign(item + 1, b - (1 << levels), sizes, buckets);
  }
}

function scatterStep(items: Items, from: i32, to: i32, ends: usize, buckets: usize): void {
  for (let item = from; item < to; item++) {
    const nearEnd = select<i32>(FLAG, 0, word(items.sideLengths, item) < items.horizon + KEY_LETTERS);
    setWord(items.order, addToWord(ends, load<u16>(buckets + 2 * item), 1), item | nearEnd);
  }
}

/**
 * Partitions the items into 2^`levels` buckets within the order, and writes the end rank of each bucket to `ends`. An
 * item is flagged if its side may end before the horizon. `tree` needs 8 bytes a bucket, and `scratch` two bytes an
 * item or two entries a sample, whichever is more. `samples` is a multiple of the number of buckets.
 */
export function partitionItems(
  items: Items,
  levels: i32,
  samples: i32,
  ends: usize,
  tree: usize,
  scratch: usize,
): void {
  if (levels > 0) chooseSplitters(items, levels, samples, tree, scratch);
  clearWords(ends, 1 << levels);
  for (let from = 0; from < items.count; from += STEP)
    classifyStep(items, from, min(from + STEP, items.count), levels, tree, ends, scratch);
  countsToOffsets(ends, 1 << levels, 0);
  for (let from = 0; from < items.count; from += STEP)
    scatterStep(items, from, min(from + STEP, items.count), ends, scratch);
}
