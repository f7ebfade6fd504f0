// Settles long ties by prefix doubling.
//
// If every item of a tied group has another sampled position at the same offset, within the letters that the
// group shares, then the items sort as those positions do: each item *links* to its own. Items that still tie
// link into one tied group, and so can follow that group's links too, which doubles the offset.
import { byte, lowerBound, setLong, setWord, word } from '@bd-anchors/core-strings/kernel/words';
import { endOfEqualKeys, items, keys, sortByKey, spareItems } from './key-sort';

let positions: usize = 0;
let count = 0;
let left = false;
let links: usize = 0;
/** For each item, where its group starts in the order. */
let ranks: usize = 0;
/** A byte for each place in the order: 1 if it ties with the place before. */
let tied: usize = 0;

/** Scratch is 5 bytes an item, and 16. */
export function placeLinks(
  positionArray: usize,
  itemCount: i32,
  leftward: bool,
  rankArray: usize,
  at: usize,
): void {
  positions = positionArray;
  count = itemCount;
  left = leftward;
  ranks = rankArray;
  links = at;
  tied = links + ((<usize>count) << 2);
  memory.fill(tied, 0, count + 16);
}

/** The item `offset` letters further on than `item`, or -1. */
function itemAtOffset(item: i32, offset: i32): i32 {
  const wanted = word(positions, item) + (left ? -offset : offset);
  let reach = 2;
  if (left) while (reach < item && word(positions, item - reach) > wanted) reach <<= 1;
  else while (reach < count - item && word(positions, item + reach) < wanted) reach <<= 1;
  const from = left ? max(0, item - reach) : item;
  const to = left ? item : item + min(count - item, reach + 1);
  const found = lowerBound(positions, from, to, wanted);
  return found < to && word(positions, found) == wanted ? found : -1;
}

/** Tries to link a group that shares `depth` letters, and if it can, leaves the group to `settleLinked`. */
export function linkGroup(from: i32, to: i32, depth: i32): bool {
  const first = word(items, from);
  const step = left ? -1 : 1;
  // The item that ruled out one offset is the likeliest to rule out the next.
  let hardest = word(items, to - 1);
  for (let next = first + step; <u32>next < <u32>count; next += step) {
    const offset = abs(word(positions, next) - word(positions, first));
    if (offset >= depth) break;
    if (itemAtOffset(hardest, offset) < 0) continue;
    let place = from;
    for (; place < to; place++) {
      hardest = word(items, place);
      const link = itemAtOffset(hardest, offset);
      if (link < 0) break;
      setWord(links, hardest, link);
    }
    if (place == to) {
      memory.fill(tied + from + 1, 1, to - from - 1);
      return true;
    }
  }
  return false;
}

/** Splits a tied group by the ranks of its links. */
function splitGroup(from: i32, to: i32): void {
  for (let i = from; i < to; i++) setLong(keys, i, word(ranks, word(links, word(items, i))));
  sortByKey(from, to);
  // A link may point into this very group, so all are read before any is written. An item that is now alone
  // never uses its link again, so it does not matter that its target may have none.
  for (let i = from; i < to; i++) setWord(spareItems, i, word(links, word(links, word(items, i))));
  for (let start = from, end = from; start < to; start = end) {
    end = endOfEqualKeys(start, to);
    store<u8>(tied + start, 0);
    for (let i = start; i < end; i++) {
      setWord(ranks, word(items, i), start);
      setWord(links, word(items, i), word(spareItems, i));
    }
  }
}

/** Sorts all linked groups and fills in the ranks. Returns the number of rounds. */
export function settleLinked(): i32 {
  for (let i = 0, start = 0; i < count; i++) {
    if (!byte(tied, i)) start = i;
    setWord(ranks, word(items, i), start);
  }
  let rounds = -1;
  for (let split = true; split; rounds++) {
    split = false;
    for (let i = 1; i < count;) {
      const flags = load<u64>(tied + i);
      i += (<i32>ctz(flags)) >> 3;
      if (flags == 0) continue;
      const from = i - 1;
      while (byte(tied, i)) i++;
      splitGroup(from, i);
      split = true;
    }
  }
  return rounds;
}
