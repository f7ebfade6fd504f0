// Runs many binary searches in lockstep. A probe takes two or three dependent cache misses, so a round takes each miss
// for all searches at once, and the misses of different searches overlap.
import { LETTERS_AT_ONCE } from '@bd-anchors/core-strings/kernel/compare';
import { byte, setWord, word, wordAddress } from '@bd-anchors/core-strings/kernel/words';
import { fromOf, interval, Interval, sizeOf, toOf } from '../interval';
import { lcpsOf, openAbove, openBelow } from '../storage/lcp';
import { compareSide, Orders, positionAt, rightRankOf } from '../storage/orders';
import { prefetchSpans } from '../storage/text';

enum Goal {
  /** Find any rank that matches. */
  Any,
  /** The probe matches, and the search waits to be split into `FirstMatch` and `EndOfMatches`. */
  Found,
  FirstMatch,
  EndOfMatches,
}

// @unmanaged
class Search {
  wanted: usize = 0;
  length: i32 = 0;
  /** The ranks still to search, and how many letters match at the ranks just below and above them. */
  from: i32 = 0;
  to: i32 = 0;
  knownBelow: i32 = 0;
  knownAbove: i32 = 0;
  probe: i32 = 0;
  /** The text position of the probed rank. */
  position: i32 = 0;
  /** The address to which the resulting `Interval` is written. */
  answer: usize = 0;
  goal: Goal = 0;
  left: bool = false;
}

export const SEARCH_BYTES = 48;

// @unmanaged
export class Searches {
  /** Space for two searches per request. `open` and `addresses` each have a word per search. */
  searches!: usize;
  open!: usize;
  addresses!: usize;
  searchCount: i32 = 0;
  openCount: i32 = 0;
}

// @inline
function searchAt(all: Searches, index: i32): Search {
  return changetype<Search>(all.searches + SEARCH_BYTES * index);
}

// @inline
function addOpen(all: Searches, search: Search): void {
  setWord(all.open, all.openCount++, changetype<i32>(search));
}

// @inline
function openAt(all: Searches, index: i32): Search {
  return changetype<Search>(word(all.open, index));
}

// @inline
function begin(all: Searches, left: bool, wanted: usize, length: i32, answer: usize): Search {
  const search = searchAt(all, all.searchCount++);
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

/** Queues a search that computes what `narrow` does. `ranks` must not be empty. */
export function askNarrow(
  all: Searches,
  left: bool,
  ranks: Interval,
  wanted: usize,
  length: i32,
  known: i32,
  answer: usize,
): void {
  const search = begin(all, left, wanted, length, answer);
  aim(search, Goal.Any, fromOf(ranks), toOf(ranks), known, known, (fromOf(ranks) + toOf(ranks)) >>> 1);
  addOpen(all, search);
}

/** Like `askNarrow`, when the first of `ranks` is known to match. */
export function askEnd(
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
    Goal.Found,
    fromOf(ranks),
    toOf(ranks),
    known,
    known,
    fromOf(ranks),
  );
}

/** Compares at a search's probe, and narrows its range. Returns whether the search is still open. */
// @inline
function advance(orders: Orders, search: Search): bool {
  const probe = search.probe;
  const length = search.length;
  const known = min(search.knownBelow, search.knownAbove);
  const difference = compareSide(orders, search.left, search.position, search.wanted, length, known);
  const goal = search.goal;
  if ((<i32>(difference == 0)) & (<i32>(goal == Goal.Any))) {
    search.goal = Goal.Found;
    return false;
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

/** Writes the position of each open search's probe to `addresses`. Short loops keep the most misses in flight. */
// @inline
function fetchPositions(all: Searches, orders: Orders): void {
  const addresses = all.addresses;
  const count = all.openCount;
  if (orders.isPacked) {
    for (let i = 0; i < count; i++)
      setWord(addresses, i, rightRankOf(orders, openAt(all, i).left, openAt(all, i).probe));
    for (let i = 0; i < count; i++) setWord(addresses, i, positionAt(orders, false, word(addresses, i)));
    return;
  }
  const end = wordAddress(addresses, count);
  const positions = orders.positions;
  // First compute the address of each right rank, then load the ranks, and then their positions.
  for (let i = 0; i < count; i++) {
    const search = openAt(all, i);
    const probeAddress = changetype<usize>(search) + offsetof<Search>('probe');
    setWord(
      addresses,
      i,
      <i32>select<usize>(wordAddress(orders.leftToRight, search.probe), probeAddress, search.left),
    );
  }
  for (let at = addresses; at < end; at += 4) store<i32>(at, load<i32>(load<usize>(at)));
  for (let at = addresses; at < end; at += 4) store<i32>(at, word(positions, load<i32>(at)));
}

function roundStep(all: Searches, orders: Orders): void {
  const count = all.openCount;
  const addresses = all.addresses;
  fetchPositions(all, orders);
  for (let i = 0; i < count; i++) {
    const search = openAt(all, i);
    const known = min(search.knownBelow, search.knownAbove);
    search.position = word(addresses, i);
    setWord(addresses, i, search.position + select<i32>(-known - LETTERS_AT_ONCE, known, search.left));
  }
  prefetchSpans(orders, addresses, count, LETTERS_AT_ONCE);
  let kept = 0;
  for (let i = 0; i < count; i++) {
    const search = openAt(all, i);
    setWord(all.open, kept, changetype<i32>(search));
    kept += <i32>advance(orders, search);
  }
  all.openCount = kept;
}

/** Finds both ends of the matches around a search's probe: in the LCP array, or else by a further search for each. */
// @inline
function split(all: Searches, orders: Orders, search: Search): void {
  const length = search.length;
  const below = openBelow(orders, search.left, search.from, search.probe, length);
  const above = openAbove(orders, search.left, search.probe, search.to, length);
  store<u64>(search.answer, interval(toOf(below), fromOf(above)));
  if (sizeOf(above) > 0) {
    const upper = begin(all, search.left, search.wanted, length, search.answer);
    // Often all match, so the far end is tried first.
    aim(upper, Goal.EndOfMatches, fromOf(above), toOf(above), length, search.knownAbove, toOf(above) - 1);
    addOpen(all, upper);
  }
  if (sizeOf(below) == 0) return;
  aim(
    search,
    Goal.FirstMatch,
    fromOf(below),
    toOf(below),
    search.knownBelow,
    length,
    (fromOf(below) + toOf(below)) >>> 1,
  );
  addOpen(all, search);
}

function splitStep(all: Searches, orders: Orders): void {
  const count = all.searchCount;
  let sum = 0;
  for (let i = 0; orders.lcpLimit > 0 && i < count; i++)
    sum += byte(lcpsOf(orders, searchAt(all, i).left), searchAt(all, i).probe);
  orders.prefetched = sum;
  for (let i = 0; i < count; i++)
    if (searchAt(all, i).goal == Goal.Found) split(all, orders, searchAt(all, i));
}

/** Runs all queued searches to completion. */
export function runSearches(all: Searches, orders: Orders): void {
  while (all.openCount > 0) roundStep(all, orders);
  splitStep(all, orders);
  while (all.openCount > 0) roundStep(all, orders);
  all.searchCount = 0;
}
