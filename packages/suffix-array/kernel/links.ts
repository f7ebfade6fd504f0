// Settles long ties by prefix doubling.
//
// If every item of a tied group has another sampled position at the same offset, within the letters that the
// group shares, then the items sort as those positions do: each item *links* to its own. Items that still tie
// link into one tied group, and so can follow that group's links too, which doubles the offset.
import { byte, lowerBound, setWord, word, wordAddress } from '@bd-anchors/core-strings/kernel/words';
import { endOfEqualKeys, ENTRY_BYTES, entryAt, entryCount, ITEM, sortByKey, spare } from './key-sort';

/** Places in the order whose cache misses are started together. */
const STEP = 256;

let entries: usize = 0;
let positions: usize = 0;
let count = 0;
let left = false;
/** Two words for each item: where its group starts in the order, and its link. */
let states: usize = 0;
/** A byte for each place in the order: 1 if it ties with the place before. */
let tied: usize = 0;

/** Exported so that the loads that only warm the cache are not optimised away. */
export let followed = 0;

/** Scratch is 9 bytes an item, and 16. */
export function placeLinks(
  entryArray: usize,
  positionArray: usize,
  items: i32,
  leftward: bool,
  scratch: usize,
): void {
  entries = entryArray;
  positions = positionArray;
  count = items;
  left = leftward;
  states = scratch;
  tied = wordAddress(states, 2 * count);
  memory.fill(tied, 0, count + 16);
}

// @inline
export function rankOf(item: i32): i32 {
  return word(states, 2 * item);
}

// @inline
function linkOf(item: i32): i32 {
  return word(states, 2 * item + 1);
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
export function linkGroup(from: usize, to: usize, depth: i32): bool {
  const first = load<i32>(from, ITEM);
  const step = left ? -1 : 1;
  // The item that ruled out one offset is the likeliest to rule out the next.
  let hardest = load<i32>(to - ENTRY_BYTES, ITEM);
  for (let next = first + step; <u32>next < <u32>count; next += step) {
    const offset = abs(word(positions, next) - word(positions, first));
    if (offset >= depth) break;
    if (itemAtOffset(hardest, offset) < 0) continue;
    let entry = from;
    for (; entry < to; entry += ENTRY_BYTES) {
      hardest = load<i32>(entry, ITEM);
      const link = itemAtOffset(hardest, offset);
      if (link < 0) break;
      setWord(states, 2 * hardest + 1, link);
    }
    if (entry == to) {
      memory.fill(tied + entryCount(entries, from) + 1, 1, entryCount(from, to) - 1);
      return true;
    }
  }
  return false;
}

/** Splits a tied group by the ranks of its links. */
function splitGroup(from: usize, to: usize): void {
  for (let entry = from; entry < to; entry += ENTRY_BYTES)
    store<u64>(entry, rankOf(linkOf(load<i32>(entry, ITEM))));
  sortByKey(from, to);
  // A link may point into this very group, so all are read before any is written. An item that is now alone
  // never uses its link again, so it does not matter that its target may have none.
  const links = spare;
  for (let entry = from; entry < to; entry += ENTRY_BYTES) {
    setWord(links, entryCount(from, entry), linkOf(linkOf(load<i32>(entry, ITEM))));
  }
  for (let start = from, end = from; start < to; start = end) {
    end = endOfEqualKeys(start, to);
    const rank = entryCount(entries, start);
    store<u8>(tied + rank, 0);
    for (let entry = start; entry < end; entry += ENTRY_BYTES) {
      store<u64>(
        wordAddress(states, 2 * load<i32>(entry, ITEM)),
        ((<u64>word(links, entryCount(from, entry))) << 32) | rank,
      );
    }
  }
}

/** The first place from `place` on that ties with the one before, or one that is at least `limit`. */
// @inline
function nextTie(place: i32, limit: i32): i32 {
  while (place < limit && load<u64>(tied + place) == 0) place += 8;
  return place < limit ? place + ((<i32>ctz(load<u64>(tied + place))) >> 3) : place;
}

/** Splits the groups that start in the next step from `place`, which ties. Returns where to go on. */
function splitStep(place: i32): i32 {
  let sum = 0;
  let limit = place;
  for (let seen = 0; seen < STEP && (limit = nextTie(limit, count)) < count; seen++, limit++) {
    sum +=
      rankOf(load<i32>(entryAt(entries, limit - 1), ITEM)) + rankOf(load<i32>(entryAt(entries, limit), ITEM));
  }
  followed = sum;
  limit = min(limit, count);
  for (let next = place; next < limit; next = nextTie(place, limit)) {
    place = next;
    const from = next - 1;
    while (byte(tied, place)) place++;
    splitGroup(entryAt(entries, from), entryAt(entries, place));
  }
  return max(limit, place);
}

function rankStep(from: i32, to: i32, groupStart: i32): i32 {
  for (let place = from; place < to; place++) {
    groupStart = select<i32>(groupStart, place, byte(tied, place) != 0);
    setWord(states, 2 * load<i32>(entryAt(entries, place), ITEM), groupStart);
  }
  return groupStart;
}

/** Sorts all linked groups, after which `rankOf` gives each item's place. Returns the number of rounds. */
export function settleLinked(): i32 {
  for (let from = 0, start = 0; from < count; from += STEP)
    start = rankStep(from, min(from + STEP, count), start);
  let rounds = 0;
  for (; nextTie(0, count) < count; rounds++) {
    for (let place = 0; (place = nextTie(place, count)) < count;) place = splitStep(place);
  }
  return rounds;
}
