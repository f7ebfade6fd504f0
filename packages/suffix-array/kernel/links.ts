// Settles long ties by prefix doubling.
//
// If every item of a tied group has another sampled position at the same offset, within the letters that the
// group shares, then the items sort as those positions do: each item *links* to its own. Items that still tie
// link into one tied group, and so can follow that group's links too, which doubles the offset.
import { lowerBound, setWord, word, wordAddress } from '@bd-anchors/core-strings/kernel/words';
import { FLAG, itemCount, leftward, order, positions, rooms } from './items';
import {
  endOfEqualKeys,
  ENTRY_BYTES,
  entryAt,
  entryCount,
  ITEM,
  placeKeySort,
  POSITION,
  sortByKey,
} from './key-sort';

/** Items whose cache misses are started together. */
const STEP = 256;
/** The flag of a place that ties with the one before. */
const TIED = FLAG;
/** An entry has no more use for its position. */
const NEXT_LINK = POSITION;

// While ties are settled, each item has two words in place of the rooms: its *rank*, which is the first place
// of its group, and its link. One of these bits in the rank says in which rounds a tied item is due.
const DUE_IN_EVEN_ROUND = 1 << 30;
const DUE_BITS = 3 << 30;

/** The size of the largest group that was linked. */
export let largestTie = 0;
let stillTied = false;

/** Exported so that the loads that only warm the cache are not optimised away. */
export let followed = 0;

export function clearLinks(): void {
  largestTie = 0;
}

/** The item `offset` letters further on than `item`, or -1. */
function itemAtOffset(item: i32, offset: i32): i32 {
  const wanted = word(positions, item) + (leftward ? -offset : offset);
  let reach = 2;
  if (leftward) while (reach < item && word(positions, item - reach) > wanted) reach <<= 1;
  else while (reach < itemCount - item && word(positions, item + reach) < wanted) reach <<= 1;
  const from = leftward ? max(0, item - reach) : item;
  const to = leftward ? item : item + min(itemCount - item, reach + 1);
  const found = lowerBound(positions, from, to, wanted);
  return found < to && word(positions, found) == wanted ? found : -1;
}

/** The links wait in the entries' keys, since an item needs its room until the whole group is linked. */
function commitLinks(from: usize, to: usize): void {
  for (let entry = from; entry < to; entry += ENTRY_BYTES) {
    const item = load<i32>(entry, ITEM);
    setWord(rooms, item, load<i32>(entry));
    if (entry > from) store<i32>(entry, item | TIED, ITEM);
  }
  largestTie = max(largestTie, entryCount(from, to));
}

/** Tries to link a group that shares `depth` letters, and if it can, leaves the group to `settleLinked`. */
export function linkGroup(from: usize, to: usize, depth: i32): bool {
  const first = load<i32>(from, ITEM);
  const step = leftward ? -1 : 1;
  // The item that ruled out one offset is the likeliest to rule out the next.
  let hardest = load<i32>(to - ENTRY_BYTES, ITEM);
  for (let next = first + step; <u32>next < <u32>itemCount; next += step) {
    const offset = abs(word(positions, next) - word(positions, first));
    if (offset >= depth) break;
    if (itemAtOffset(hardest, offset) < 0) continue;
    let entry = from;
    for (; entry < to; entry += ENTRY_BYTES) {
      hardest = load<i32>(entry, ITEM);
      // Mostly the link is as many items away as the first one's.
      let link = hardest + next - first;
      const isThere =
        <u32>link < <u32>itemCount && abs(word(positions, link) - word(positions, hardest)) == offset;
      if (!isThere && (link = itemAtOffset(hardest, offset)) < 0) break;
      store<i32>(entry, link);
    }
    if (entry == to) {
      commitLinks(from, to);
      return true;
    }
  }
  return false;
}

// @inline
function rankWord(item: i32): i32 {
  return word(rooms, 2 * item);
}

// @inline
function rankOf(item: i32): i32 {
  return rankWord(item) & ~DUE_BITS;
}

// @inline
function linkOf(item: i32): i32 {
  return word(rooms, 2 * item + 1);
}

// @inline
function tiesWithNext(place: i32): bool {
  return ((<i32>(place + 1 < itemCount)) & (word(order, place + 1) >>> 31)) != 0;
}

/** Splits the tied group that starts at `first` by the ranks of its links. What still ties becomes `due`. */
function splitGroup(first: i32, due: i32, entries: usize): void {
  // A link may point into this very group, so all are read before any is written. An item that is now alone
  // never uses its link again, so it does not matter that its target may have none.
  let to = entries;
  let place = first;
  do {
    const item = word(order, place) & ~TIED;
    const link = linkOf(item);
    store<u64>(to, rankOf(link));
    store<i32>(to, item, ITEM);
    store<i32>(to, linkOf(link), NEXT_LINK);
    to += ENTRY_BYTES;
  } while (tiesWithNext(place++));
  sortByKey(entries, to);
  for (let start = entries, end = entries; start < to; start = end) {
    end = endOfEqualKeys(start, to);
    const ties = end - start > ENTRY_BYTES;
    const rank = (first + entryCount(entries, start)) | select<i32>(due, 0, ties);
    if (ties) stillTied = true;
    for (let entry = start; entry < end; entry += ENTRY_BYTES) {
      const item = load<i32>(entry, ITEM);
      setWord(order, first + entryCount(entries, entry), item | select<i32>(TIED, 0, entry > start));
      setWord(rooms, 2 * item, rank);
      setWord(rooms, 2 * item + 1, load<i32>(entry, NEXT_LINK));
    }
  }
}

/**
 * Items are visited against the direction of their links, so that most find their target settled already,
 * and the copies of a long repeat are walked side by side.
 */
function splitStep(from: i32, to: i32, due: i32, entries: usize): void {
  const lowest = leftward ? from : itemCount - to;
  let sum = 0;
  for (let at = wordAddress(rooms, 2 * lowest), end = at + 8 * (to - from); at < end; at += 8) {
    const rank = load<i32>(at);
    sum += word(order, select<i32>(rank & ~DUE_BITS, 0, rank & due));
  }
  followed = sum;
  for (let visit = from; visit < to; visit++) {
    const item = leftward ? visit : itemCount - 1 - visit;
    if (rankWord(item) & due) splitGroup(rankOf(item), due ^ DUE_BITS, entries);
  }
}

/** Goes downward, so that no link is overwritten before it has moved. */
function spreadStep(from: i32, to: i32): void {
  for (let item = to - 1; item >= from; item--) setWord(rooms, 2 * item + 1, word(rooms, item));
}

function rankStep(from: i32, to: i32, groupStart: i32): i32 {
  for (let place = from; place < to; place++) {
    const flagged = word(order, place);
    groupStart = select<i32>(groupStart, place, flagged < 0);
    const ties = (flagged >>> 31) | (<i32>tiesWithNext(place));
    setWord(rooms, 2 * (flagged & ~TIED), groupStart | select<i32>(DUE_IN_EVEN_ROUND, 0, ties));
  }
  return groupStart;
}

/** Sorts all linked groups, with scratch space for the largest. Returns the number of rounds. */
export function settleLinked(scratch: usize): i32 {
  if (largestTie == 0) return 0;
  for (let to = itemCount; to > 0; to -= STEP) spreadStep(max(to - STEP, 0), to);
  for (let from = 0, start = 0; from < itemCount; from += STEP)
    start = rankStep(from, min(from + STEP, itemCount), start);
  placeKeySort(entryAt(scratch, largestTie));
  let rounds = 0;
  do {
    stillTied = false;
    const due = DUE_IN_EVEN_ROUND << (rounds++ & 1);
    for (let from = 0; from < itemCount; from += STEP)
      splitStep(from, min(from + STEP, itemCount), due, scratch);
  } while (stillTied);
  return rounds;
}
