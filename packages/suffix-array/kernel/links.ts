// Settles long ties by prefix doubling.
//
// If every item of a tied group has another sampled position at the same offset, within the letters that the group
// shares, then the items sort as those positions do. Each item then *links* to the item at that offset. Items that
// still tie link into one tied group, and so can follow that group's links too, which doubles the offset.
import { lowerBound, setWord, word, wordAddress } from '@bd-anchors/core-strings/kernel/words';
import { FLAG, Items } from './items';
import {
  endOfEqualKeys,
  ENTRY_BYTES,
  entryAt,
  entryCount,
  ITEM,
  setSpareEntries,
  POSITION,
  sortByKey,
} from './key-sort';

/** The number of items that are prefetched together. */
const STEP = 256;
/** Flags an item in the order that ties with the item before it. */
const TIED = FLAG;
/** Doubling does not need an entry's position, so that field holds the link for the next round. */
const NEXT_LINK = POSITION;

// While ties are settled, `sideLengths` holds two words for each item: its rank, which for a tied item is the first
// rank of its group, and its link. The top two bits of the rank say whether a tied item is due to be split in an even
// round or in an odd round.
const DUE_IN_EVEN_ROUND = 1 << 30;
const DUE_BITS = 3 << 30;

// @unmanaged
export class Links extends Items {
  /** The size of the largest group that was linked. */
  largestTie: i32 = 0;
  stillTied: bool = false;
}

/** The item `offset` letters further on than `item`, or -1. */
function itemAtOffset(links: Links, item: i32, offset: i32): i32 {
  const wanted = word(links.positions, item) + (links.leftward ? -offset : offset);
  let reach = 2;
  if (links.leftward) while (reach < item && word(links.positions, item - reach) > wanted) reach <<= 1;
  else while (reach < links.count - item && word(links.positions, item + reach) < wanted) reach <<= 1;
  const from = links.leftward ? max(0, item - reach) : item;
  const to = links.leftward ? item : item + min(links.count - item, reach + 1);
  const found = lowerBound(links.positions, from, to, wanted);
  return found < to && word(links.positions, found) == wanted ? found : -1;
}

/**
 * Moves a group's links from the entries' keys to `sideLengths`, and flags the ties. The links wait in the keys
 * because an item needs its side length until the whole group is linked.
 */
function commitLinks(links: Links, from: usize, to: usize): void {
  for (let entry = from; entry < to; entry += ENTRY_BYTES) {
    const item = load<i32>(entry, ITEM);
    setWord(links.sideLengths, item, load<i32>(entry));
    if (entry > from) store<i32>(entry, item | TIED, ITEM);
  }
  links.largestTie = max(links.largestTie, entryCount(from, to));
}

/** Tries to link a group that shares `depth` letters, and if it can, leaves the group to `settleLinked`. */
export function linkGroup(links: Links, from: usize, to: usize, depth: i32): bool {
  const first = load<i32>(from, ITEM);
  const step = links.leftward ? -1 : 1;
  // The item that ruled out one offset is the likeliest to rule out the next.
  let hardest = load<i32>(to - ENTRY_BYTES, ITEM);
  for (let next = first + step; <u32>next < <u32>links.count; next += step) {
    const offset = abs(word(links.positions, next) - word(links.positions, first));
    if (offset >= depth) break;
    if (itemAtOffset(links, hardest, offset) < 0) continue;
    let entry = from;
    for (; entry < to; entry += ENTRY_BYTES) {
      hardest = load<i32>(entry, ITEM);
      // Usually an item's link is as many items away as the first item's link is.
      let link = hardest + next - first;
      const isThere =
        <u32>link < <u32>links.count &&
        abs(word(links.positions, link) - word(links.positions, hardest)) == offset;
      if (!isThere && (link = itemAtOffset(links, hardest, offset)) < 0) break;
      store<i32>(entry, link);
    }
    if (entry == to) {
      commitLinks(links, from, to);
      return true;
    }
  }
  return false;
}

// @inline
function rankWord(links: Links, item: i32): i32 {
  return word(links.sideLengths, 2 * item);
}

// @inline
function rankOf(links: Links, item: i32): i32 {
  return rankWord(links, item) & ~DUE_BITS;
}

// @inline
function linkOf(links: Links, item: i32): i32 {
  return word(links.sideLengths, 2 * item + 1);
}

// @inline
function tiesWithNext(links: Links, index: i32): bool {
  return ((<i32>(index + 1 < links.count)) & (word(links.order, index + 1) >>> 31)) != 0;
}

/** Splits the tied group that starts at `first` by the ranks of its links. Items that still tie get the bit `due`. */
function splitGroup(links: Links, first: i32, due: i32, entries: usize): void {
  // A link may point into this very group, so all are read before any is written. An item that is now alone
  // never uses its link again, so it does not matter that its target may have none.
  let to = entries;
  let index = first;
  do {
    const item = word(links.order, index) & ~TIED;
    const link = linkOf(links, item);
    store<u64>(to, rankOf(links, link));
    store<i32>(to, item, ITEM);
    store<i32>(to, linkOf(links, link), NEXT_LINK);
    to += ENTRY_BYTES;
  } while (tiesWithNext(links, index++));
  sortByKey(links.keySort, entries, to);
  for (let start = entries, end = entries; start < to; start = end) {
    end = endOfEqualKeys(start, to);
    const ties = end - start > ENTRY_BYTES;
    const rank = (first + entryCount(entries, start)) | select<i32>(due, 0, ties);
    if (ties) links.stillTied = true;
    for (let entry = start; entry < end; entry += ENTRY_BYTES) {
      const item = load<i32>(entry, ITEM);
      setWord(links.order, first + entryCount(entries, entry), item | select<i32>(TIED, 0, entry > start));
      setWord(links.sideLengths, 2 * item, rank);
      setWord(links.sideLengths, 2 * item + 1, load<i32>(entry, NEXT_LINK));
    }
  }
}

/**
 * Splits the groups that are due. Items are visited against the direction of their links, so that most find their
 * target settled already, and the copies of a long repeat are walked side by side.
 */
function splitStep(links: Links, from: i32, to: i32, due: i32, entries: usize): void {
  const lowest = links.leftward ? from : links.count - to;
  let sum = 0;
  for (let at = wordAddress(links.sideLengths, 2 * lowest), end = at + 8 * (to - from); at < end; at += 8) {
    const rank = load<i32>(at);
    sum += word(links.order, select<i32>(rank & ~DUE_BITS, 0, rank & due));
  }
  links.prefetched = sum;
  for (let visit = from; visit < to; visit++) {
    const item = links.leftward ? visit : links.count - 1 - visit;
    if (rankWord(links, item) & due) splitGroup(links, rankOf(links, item), due ^ DUE_BITS, entries);
  }
}

/** Moves each link to its item's second word. Goes downward, so that no link is overwritten before it has moved. */
function spreadStep(links: Links, from: i32, to: i32): void {
  for (let item = to - 1; item >= from; item--)
    setWord(links.sideLengths, 2 * item + 1, word(links.sideLengths, item));
}

/** Gives each item the first rank of its group, and marks the tied items as due in the first round. */
function rankStep(links: Links, from: i32, to: i32, groupStart: i32): i32 {
  for (let index = from; index < to; index++) {
    const flagged = word(links.order, index);
    groupStart = select<i32>(groupStart, index, flagged < 0);
    const ties = (flagged >>> 31) | (<i32>tiesWithNext(links, index));
    setWord(links.sideLengths, 2 * (flagged & ~TIED), groupStart | select<i32>(DUE_IN_EVEN_ROUND, 0, ties));
  }
  return groupStart;
}

/** Sorts all linked groups, with scratch space for the largest. Returns the number of rounds. */
export function settleLinked(links: Links, scratch: usize): i32 {
  if (links.largestTie == 0) return 0;
  for (let to = links.count; to > 0; to -= STEP) spreadStep(links, max(to - STEP, 0), to);
  for (let from = 0, start = 0; from < links.count; from += STEP)
    start = rankStep(links, from, min(from + STEP, links.count), start);
  setSpareEntries(links.keySort, entryAt(scratch, links.largestTie));
  let rounds = 0;
  do {
    links.stillTied = false;
    const due = DUE_IN_EVEN_ROUND << (rounds++ & 1);
    for (let from = 0; from < links.count; from += STEP)
      splitStep(links, from, min(from + STEP, links.count), due, scratch);
  } while (links.stillTied);
  return rounds;
}
