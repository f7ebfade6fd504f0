// Searches a batch of patterns in groups. Each step of a lookup is a cache miss that depends on the step before, so a
// group takes each step for all of its patterns at once, and their misses overlap. `findInOrders` handles rare cases.
// In place, each strand is looked up alone.
import { hashKey } from '@bd-anchors/core-strings/kernel/hash';
import { byte, setWord, word, wordAddress } from '@bd-anchors/core-strings/kernel/words';
import { hullOf } from '../storage/cross';
import { Directory, endOfGroup, homeEntry, likelyRank, marksAfter, sideKey } from '../storage/directory';
import { appendHits } from './hits';
import { addShortPattern, attemptStrand } from '../host';
import { bucketOf, HEAVY, listLight } from '../storage/key-table';
import { occursAt, takeLight } from './light-anchors';
import { fromOf, interval, sizeOf, toOf } from '../interval';
import {
  areFew,
  findInOrders,
  findInBoth,
  findInRuns,
  findSeed,
  HULL_LIMIT,
  leftIsLonger,
  NO_SEED,
  PREFETCHED_RANKS,
  takeAll,
  verifyOtherSide,
} from './locate';
import { directoryOf, Lookup, Strategy } from '../lookup';
import { positionAt, prefetchRanks, rightRankOf } from '../storage/orders';
import { IN_PLACE } from '../storage/pages';
import { sideLength } from '../storage/records';
import { askEnd, askNarrow, runSearches, Searches } from './searches';
import { agreement, prefetchSpans } from '../storage/text';

/** The most strands in a group. */
export const GROUP = 128;
/** Stopping inside a group wastes work, so a search does that only at this many times its hit limit. */
export const OVERRUN = 16;
const MAX_FETCHED_LETTERS = 512;

/** How the hits of a plan are found. */
enum Outcome {
  None,
  /** The only hit is at the anchor `position`. */
  One,
  InRuns,
  /** Check each of the listed light anchors in the text. */
  Light,
  InOrders,
  /** Check the shorter side of each candidate in the text. */
  Verify,
  /** Intersect the candidates with `others`. */
  InBoth,
}

/** The state of the search for one strand of one pattern. */
// @unmanaged
class Plan {
  /** First the hash for the key table; then, if the key is heavy, the `sideKey` of the seed's longer side. */
  key: u64 = 0;
  /** The ranks that match the longer side or, for a light key, a range of the batch's `light` array. */
  candidates: u64 = 0;
  /** The ranks that match the shorter side, within `hull`: an interval of the other order that holds all candidates. */
  others: u64 = 0;
  hull: u64 = 0;
  pattern: usize = 0;
  length: i32 = 0;
  seed: i32 = 0;
  /** The directory of the longer side. */
  directory!: Directory;
  /** The likely first rank of the group, and its position. */
  first: i32 = 0;
  position: i32 = 0;
  outcome: Outcome = 0;
}

export const PLAN_BYTES = 64;

// @unmanaged
export class Batch extends Searches {
  lookup!: Lookup;
  /** Space for `GROUP` plans, and for a list of those that are still being worked on. */
  plans!: usize;
  live!: usize;
  /** Space for one bucket per plan: the positions of light anchors, and the text positions to prefetch. */
  light!: usize;
  starts!: usize;
  /** How many letters to prefetch at each start: the mean length of the group's patterns, up to a cap. */
  fetchedLetters: i32 = 0;
}

// @inline
function planAt(batch: Batch, index: i32): Plan {
  return changetype<Plan>(batch.plans + index * PLAN_BYTES);
}

// @inline
function liveAt(batch: Batch, index: i32): Plan {
  return changetype<Plan>(word(batch.live, index));
}

// @inline
function longerOf(plan: Plan): i32 {
  return select<i32>(plan.seed, plan.length - plan.seed, plan.directory.left);
}

// @inline
function makePlan(lookup: Lookup, plan: Plan, pattern: usize, length: i32): void {
  const seed = findSeed(lookup, pattern, length);
  plan.pattern = pattern;
  plan.length = length;
  plan.seed = seed;
  plan.outcome = seed == NO_SEED ? Outcome.InRuns : Outcome.InOrders;
  if (lookup.bucketCount) plan.key = hashKey(pattern + max(seed, 0), lookup.keyLength);
}

/** Looks up all plans in the key table, which resolves those whose keys are light or absent. */
function askKeyTable(batch: Batch, count: i32): void {
  const lookup = batch.lookup;
  let sum = 0;
  for (let i = 0; i < count; i++) sum += load<i32>(bucketOf(lookup, <u32>planAt(batch, i).key));
  lookup.prefetched = sum;
  const positions = batch.light;
  const starts = batch.starts;
  let listed = 0;
  for (let i = 0; i < count; i++) {
    const plan = planAt(batch, i);
    if (plan.seed == NO_SEED) continue;
    const light = listLight(lookup, <u32>plan.key, wordAddress(positions, listed));
    setWord(starts, listed, word(positions, listed) - plan.seed);
    for (let more = listed + 1; more < listed + light; more++)
      setWord(starts, more, word(positions, more) - plan.seed);
    plan.outcome = select<Outcome>(Outcome.InOrders, Outcome.Light, light == HEAVY);
    plan.candidates = interval(listed, listed + max(light, 0));
    listed += max(light, 0);
  }
  prefetchSpans(lookup, starts, listed, batch.fetchedLetters);
}

/** Lists in `live` the plans that need the orders, computes their directory keys, and returns their number. */
function listHeavyPlans(batch: Batch, count: i32): i32 {
  const lookup = batch.lookup;
  let live = 0;
  for (let i = 0; i < count; i++) {
    setWord(batch.live, live, changetype<i32>(planAt(batch, i)));
    live += <i32>(planAt(batch, i).outcome == Outcome.InOrders);
  }
  for (let i = 0; i < live; i++) {
    const plan = liveAt(batch, i);
    plan.directory = directoryOf(lookup, leftIsLonger(lookup, plan.seed, plan.length));
    plan.key = sideKey(plan.directory, plan.pattern + plan.seed);
  }
  return live;
}

/** Keeps in `live` the plans whose key has a matching tag in the directory, and returns their number. */
function findLikelyGroups(batch: Batch, count: i32): i32 {
  let sum = 0;
  for (let i = 0; i < count; i++) sum += homeEntry(liveAt(batch, i).directory, liveAt(batch, i).key);
  batch.lookup.prefetched = sum;
  let live = 0;
  for (let i = 0; i < count; i++) {
    const plan = liveAt(batch, i);
    plan.first = likelyRank(plan.directory, plan.key);
    plan.outcome = Outcome.None;
    setWord(batch.live, live, changetype<i32>(plan));
    live += <i32>(plan.first >= 0);
  }
  return live;
}

function prefetchFirstAnchors(batch: Batch, live: i32): void {
  const lookup = batch.lookup;
  let sum = 0;
  for (let i = 0; i < live; i++) {
    const plan = liveAt(batch, i);
    const left = plan.directory.left;
    plan.position = select<i32>(
      rightRankOf(lookup, true, select<i32>(plan.first, 0, left)),
      plan.first,
      left,
    );
    sum += marksAfter(plan.directory, plan.first);
  }
  for (let i = 0; i < live; i++)
    liveAt(batch, i).position = positionAt(lookup, false, liveAt(batch, i).position);
  lookup.prefetched = sum;
  for (let i = 0; i < live; i++) setWord(batch.starts, i, liveAt(batch, i).position - liveAt(batch, i).seed);
  prefetchSpans(lookup, batch.starts, live, batch.fetchedLetters);
}

/**
 * Tries the first anchor of a plan's group. Returns true if more anchors may match, after queuing any binary search
 * that the longer side needs.
 */
function tryFirst(batch: Batch, plan: Plan): bool {
  const lookup = batch.lookup;
  const directory = plan.directory;
  const first = plan.first;
  const groupEnd = endOfGroup(directory, first);
  const isAlone = groupEnd == first + 1;
  if (isAlone && occursAt(lookup, plan.position, plan.pattern, plan.length, plan.seed)) {
    plan.outcome = Outcome.One;
    return false;
  }
  const left = directory.left;
  const wanted = plan.pattern + plan.seed;
  const longer = longerOf(plan);
  const agreed = agreement(
    lookup,
    left,
    plan.position,
    wanted,
    0,
    min(longer, sideLength(lookup, left, plan.position)),
  );
  // Another group has the same tag.
  if (agreed < directory.keyLength) plan.outcome = Outcome.InOrders;
  if (agreed < directory.keyLength || isAlone) return false;
  const rest = interval(first + 1, groupEnd < 0 ? lookup.anchorCount : groupEnd);
  const known = groupEnd < 0 ? 0 : directory.keyLength;
  const answer = changetype<usize>(plan) + offsetof<Plan>('candidates');
  plan.candidates = interval(first, toOf(rest));
  if (agreed < longer) askNarrow(batch, left, rest, wanted, longer, known, answer);
  else if (known < longer) askEnd(batch, left, plan.candidates, wanted, longer, known, answer);
  return true;
}

/** Decides how to match the shorter side and, if that needs the other order, queues a binary search of it. */
function planShorterSide(batch: Batch, plan: Plan): void {
  const lookup = batch.lookup;
  const left = plan.directory.left;
  const candidates = plan.candidates;
  const shorter = plan.length - longerOf(plan);
  if (shorter == 0 || areFew(lookup, sizeOf(candidates))) {
    plan.outcome = Outcome.Verify;
    const from = fromOf(candidates);
    if (shorter > 0)
      prefetchRanks(lookup, left, from, min(toOf(candidates), from + PREFETCHED_RANKS), left ? 0 : -1);
    return;
  }
  plan.outcome = Outcome.InBoth;
  plan.hull =
    sizeOf(candidates) <= HULL_LIMIT ? hullOf(lookup, left, candidates) : interval(0, lookup.anchorCount);
  const answer = changetype<usize>(plan) + offsetof<Plan>('others');
  askNarrow(batch, !left, plan.hull, plan.pattern + plan.seed, shorter, 0, answer);
}

function resolveHeavyPlans(batch: Batch, count: i32): void {
  const likely = findLikelyGroups(batch, count);
  prefetchFirstAnchors(batch, likely);
  let live = 0;
  for (let i = 0; i < likely; i++) {
    const plan = liveAt(batch, i);
    setWord(batch.live, live, changetype<i32>(plan));
    live += <i32>tryFirst(batch, plan);
  }
  runSearches(batch, batch.lookup);
  for (let i = 0; i < live; i++) planShorterSide(batch, liveAt(batch, i));
  runSearches(batch, batch.lookup);
}

// @inline
function takeHits(batch: Batch, plan: Plan, strand: i32): u32 {
  if (plan.outcome != Outcome.Light) return takeOtherHits(batch.lookup, plan, strand);
  const positions = wordAddress(batch.light, fromOf(plan.candidates));
  return takeLight(
    batch.lookup,
    positions,
    sizeOf(plan.candidates),
    plan.pattern,
    plan.length,
    plan.seed,
    strand - 2 * plan.seed,
  );
}

function takeOtherHits(lookup: Lookup, plan: Plan, strand: i32): u32 {
  if (plan.outcome == Outcome.InRuns) return findInRuns(lookup, byte(plan.pattern, 0), plan.length, strand);
  const bias = strand - 2 * plan.seed;
  if (plan.outcome == Outcome.One) {
    if (lookup.reporting) setWord(appendHits(lookup.hits, 1), 0, 2 * plan.position + bias);
    return 1;
  }
  const left = plan.directory.left;
  switch (plan.outcome) {
    case Outcome.InOrders:
      return findInOrders(lookup, plan.pattern, plan.length, plan.seed, plan.key, strand);
    case Outcome.Verify:
      return verifyOtherSide(
        lookup,
        left,
        plan.candidates,
        plan.pattern + plan.seed,
        plan.length - longerOf(plan),
        bias,
      );
    case Outcome.InBoth:
      if (plan.others == plan.hull) return takeAll(lookup, left, plan.candidates, bias);
      return findInBoth(
        lookup,
        left ? plan.others : plan.candidates,
        left ? plan.candidates : plan.others,
        bias,
      );
  }
  return 0;
}

/** Makes the plans of patterns `[first, end)`, and takes all steps but the last. */
// @inline
function planGroup(batch: Batch, forward: usize, mirror: usize, offsets: usize, first: i32, end: i32): void {
  const lookup = batch.lookup;
  let planned = 0;
  for (let i = first; i < end; i++) {
    const length = word(offsets, i + 1) - word(offsets, i);
    if (length < lookup.shortestIndexed) continue;
    makePlan(lookup, planAt(batch, planned++), forward + word(offsets, i), length);
    if (mirror) makePlan(lookup, planAt(batch, planned++), mirror - word(offsets, i + 1), length);
  }
  batch.fetchedLetters = min(
    (word(offsets, end) - word(offsets, first)) / (end - first),
    MAX_FETCHED_LETTERS,
  );
  if (lookup.bucketCount) askKeyTable(batch, planned);
  const heavy = listHeavyPlans(batch, planned);
  if (lookup.strategy == Strategy.Auto && heavy > 0) resolveHeavyPlans(batch, heavy);
}

/**
 * Searches a batch. Pattern `i` is `[offsets[i], offsets[i + 1])` from `forward`. Unless `mirror` is null, its reverse
 * complement ends `offsets[i]` before `mirror`. Writes each pattern's count as a double, and the end of its hits at
 * `hitOffsets[i + 1]`. Stops once `hitLimit` hits are buffered, and returns the number of patterns done.
 */
export function searchBatch(
  batch: Batch,
  forward: usize,
  mirror: usize,
  offsets: usize,
  patterns: i32,
  hitLimit: u32,
  counts: usize,
  hitOffsets: usize,
): i32 {
  const lookup = batch.lookup;
  const shortest = lookup.shortestIndexed;
  const strands = mirror ? 2 : 1;
  setWord(hitOffsets, 0, 0);
  for (let first = 0, end = 0; first < patterns; first = end) {
    end = min(first + GROUP / strands, patterns);
    if (!IN_PLACE) planGroup(batch, forward, mirror, offsets, first, end);
    for (let i = first, next = 0; i < end; i++) {
      let count: u32 = 0;
      const length = word(offsets, i + 1) - word(offsets, i);
      if (length < shortest) count = addShortPattern(i);
      else if (IN_PLACE) {
        count = attemptStrand(forward + word(offsets, i), length, 0);
        if (mirror) count += attemptStrand(mirror - word(offsets, i + 1), length, 1);
      } else
        for (let strand = 0; strand < strands; strand++)
          count += takeHits(batch, planAt(batch, next++), strand);
      store<f64>(counts + 8 * i, <f64>count);
      setWord(hitOffsets, i + 1, lookup.hits.count);
      if (lookup.hits.count >= hitLimit * OVERRUN) return i + 1;
    }
    if (lookup.hits.count >= hitLimit) return end;
  }
  return patterns;
}
