// Many binary searches in step. Each probe is two or three cache misses that depend on one another, so a round takes
// each of them for all searches at once, and those of different searches overlap.
import { setWord, word } from '@bd-anchors/core-strings/kernel/words';
import { fromOf, interval, Interval, toOf } from './interval';
import { compareSide, Orders, positionAt, rightRankOf } from './orders';
import { prefetchLetter } from './text';

enum Goal {
  /** A rank that matches. The search then splits into the other two. */
  Any,
  FirstMatch,
  EndOfMatches,
}

// @unmanaged
class Search {
  wanted: usize = 0;
  length: i32 = 0;
  /** The ranks still open, and the letters that agree below and above them. */
  from: i32 = 0;
  to: i32 = 0;
  knownBelow: i32 = 0;
  knownAbove: i32 = 0;
  probe: i32 = 0;
  /** The right rank of the probe, and then its position. */
  position: i32 = 0;
  /** Where the `Interval` goes. */
  answer: usize = 0;
  goal: Goal = 0;
  left: bool = false;
}

export const SEARCH_BYTES = 48;

// @unmanaged
export class Searches {
  /** Space for two searches for each question, and a word for each of those. */
  searches!: usize;
  open!: usize;
  searchCount: i32 = 0;
  openCount: i32 = 0;
}

// @inline
function openAt(all: Searches, index: i32): Search {
  return changetype<Search>(word(all.open, index));
}

// @inline
function begin(all: Searches, left: bool, wanted: usize, length: i32, answer: usize): Search {
  const search = changetype<Search>(all.searches + SEARCH_BYTES * all.searchCount++);
  setWord(all.open, all.openCount++, changetype<i32>(search));
  search.left = left;
  search.wanted = wanted;
  search.length = length;
  search.answer = answer;
  return search;
}

// @inline
function aim(search: Search, goal: Goal, from: i32, to: i32, below: i32, above: i32, probe: i32): void {
  search.goal = goal;
  search.from = from;
  search.to = to;
  search.knownBelow = below;
  search.knownAbove = above;
  search.probe = probe;
}

/** Asks what `narrow` answers, about one rank or more. The first rank is tried first, since often all match. */
export function askNarrow(
  all: Searches,
  left: bool,
  ranks: Interval,
  wanted: usize,
  length: i32,
  known: i32,
  answer: usize,
): void {
  aim(
    begin(all, left, wanted, length, answer),
    Goal.Any,
    fromOf(ranks),
    toOf(ranks),
    known,
    known,
    fromOf(ranks),
  );
}

/** As `askNarrow`, if the rank before `ranks` matches and is at `answer` as the first that does. */
export function askEnd(
  all: Searches,
  left: bool,
  ranks: Interval,
  wanted: usize,
  length: i32,
  known: i32,
  answer: usize,
): void {
  const to = toOf(ranks);
  aim(begin(all, left, wanted, length, answer), Goal.EndOfMatches, fromOf(ranks), to, length, known, to - 1);
}

/** Takes a search past its probe. Returns whether it is still open. */
// @inline
function advance(all: Searches, orders: Orders, search: Search): bool {
  const probe = search.probe;
  const length = search.length;
  const known = min(search.knownBelow, search.knownAbove);
  const difference = compareSide(orders, search.left, search.position, search.wanted, length, known);
  const goal = search.goal;
  if ((<i32>(difference == 0)) & (<i32>(goal == Goal.Any))) {
    store<u64>(search.answer, interval(probe, probe + 1));
    if (probe + 1 < search.to)
      askEnd(
        all,
        search.left,
        interval(probe + 1, search.to),
        search.wanted,
        length,
        search.knownAbove,
        search.answer,
      );
    aim(search, Goal.FirstMatch, search.from, probe, search.knownBelow, length, (search.from + probe) >>> 1);
    return search.from < probe;
  }
  const isBelow = difference < <i32>(goal == Goal.EndOfMatches);
  const from = (search.from = select<i32>(probe + 1, search.from, isBelow));
  const to = (search.to = select<i32>(search.to, probe, isBelow));
  search.knownBelow = select<i32>(orders.agreed, search.knownBelow, isBelow);
  search.knownAbove = select<i32>(search.knownAbove, orders.agreed, isBelow);
  search.probe = (from + to) >>> 1;
  // Until the search ends these are not the answer, but writing them costs less than a branch.
  store<i32>(search.answer + 4 * <usize>(goal == Goal.EndOfMatches), from);
  store<i32>(search.answer + 4 * <usize>(goal != Goal.FirstMatch), from);
  return from < to;
}

function roundStep(all: Searches, orders: Orders): void {
  const count = all.openCount;
  for (let i = 0; i < count; i++) {
    const search = openAt(all, i);
    // Reading at rank 0 costs less than a branch.
    const crossed = rightRankOf(orders, true, select<i32>(search.probe, 0, search.left));
    search.position = select<i32>(crossed, search.probe, search.left);
  }
  for (let i = 0; i < count; i++)
    openAt(all, i).position = positionAt(orders, false, openAt(all, i).position);
  let sum = 0;
  for (let i = 0; i < count; i++) {
    const search = openAt(all, i);
    const known = min(search.knownBelow, search.knownAbove);
    sum += prefetchLetter(orders, search.position + select<i32>(~known, known, search.left));
    sum += prefetchLetter(orders, search.position + select<i32>(~known - 15, known + 15, search.left));
  }
  orders.prefetched = sum;
  let kept = 0;
  for (let i = 0; i < count; i++) {
    const search = openAt(all, i);
    setWord(all.open, kept, changetype<i32>(search));
    kept += <i32>advance(all, orders, search);
  }
  for (let i = count; i < all.openCount; i++) setWord(all.open, kept++, word(all.open, i));
  all.openCount = kept;
}

/** Answers all that was asked. */
export function runSearches(all: Searches, orders: Orders): void {
  while (all.openCount > 0) roundStep(all, orders);
  all.searchCount = 0;
}
