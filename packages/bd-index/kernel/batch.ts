// Runs a batch of patterns in small groups. Each step of a lookup is a cache miss that depends on the last,
// so a group takes each step for all of its patterns at once, and their misses overlap.
import { byte, setWord, word } from '@bd-anchors/core-strings/kernel/words';
import { Directory, homeEntry, likelyRank, sideKey } from './directory';
import { addShortPattern } from './host';
import { findFromSeed, findInRuns, findSeed, leftIsLonger, NO_SEED } from './locate';
import { directoryOf, Lookup } from './lookup';
import { positionAt } from './orders';
import { prefetchLetter } from './text';

const GROUP = 16;
const CACHE_LINE = 64;
const MAX_FETCHED_LETTERS = 1024;

/** What is known of one strand of one pattern. */
// @unmanaged
class Plan {
  key: u64 = 0;
  pattern: usize = 0;
  length: i32 = 0;
  seed: i32 = 0;
  /** That of the seed's longer side. */
  directory!: Directory;
  /** The likely first rank, and then its position; negative if there is none. */
  candidate: i32 = 0;
}

const PLAN_BYTES = 32;
export const BATCH_SCRATCH_BYTES = 2 * GROUP * PLAN_BYTES;

// @inline
function planAt(plans: usize, index: i32): Plan {
  return changetype<Plan>(plans + index * PLAN_BYTES);
}

function makePlan(lookup: Lookup, plan: Plan, pattern: usize, length: i32): void {
  const seed = findSeed(lookup, pattern, length);
  const directory = directoryOf(lookup, leftIsLonger(lookup, seed, length));
  plan.pattern = pattern;
  plan.length = length;
  plan.seed = seed;
  plan.directory = directory;
  plan.key = seed == NO_SEED ? 0 : sideKey(directory, pattern + seed);
}

function prefetchPlans(lookup: Lookup, plans: usize, count: i32): void {
  let sum = 0;
  for (let i = 0; i < count; i++) sum += homeEntry(planAt(plans, i).directory, planAt(plans, i).key);
  for (let i = 0; i < count; i++) {
    const plan = planAt(plans, i);
    plan.candidate = likelyRank(plan.directory, plan.key);
  }
  for (let i = 0; i < count; i++) {
    const plan = planAt(plans, i);
    if (plan.candidate >= 0)
      plan.candidate = positionAt(lookup, plan.directory.left, plan.candidate) - plan.seed;
  }
  for (let i = 0; i < count; i++) {
    const start = planAt(plans, i).candidate;
    if (start < 0) continue;
    const last = start + min(planAt(plans, i).length, MAX_FETCHED_LETTERS) - 1;
    for (let position = start; position < last; position += CACHE_LINE)
      sum += prefetchLetter(lookup, position);
    sum += prefetchLetter(lookup, last);
  }
  lookup.prefetched = sum;
}

function runPlan(lookup: Lookup, plan: Plan, strand: i32): u32 {
  return plan.seed == NO_SEED
    ? findInRuns(lookup, byte(plan.pattern, 0), plan.length, strand)
    : findFromSeed(lookup, plan.pattern, plan.length, plan.seed, plan.key, strand);
}

/** Searches one strand of a pattern that is at least a window long. Returns its count. */
export function searchOne(lookup: Lookup, pattern: usize, length: i32, strand: i32, plans: usize): u32 {
  makePlan(lookup, planAt(plans, 0), pattern, length);
  prefetchPlans(lookup, plans, 1);
  return runPlan(lookup, planAt(plans, 0), strand);
}

/**
 * Pattern `i` is `[offsets[i], offsets[i + 1])` from `forward`. Unless `mirror` is null, its other strand ends
 * `offsets[i]` before `mirror`. Writes each pattern's count, and where its hits end at `hitOffsets[i + 1]`.
 * Stops once `hitLimit` hits are waiting, and returns the number of patterns done.
 */
export function searchBatch(
  lookup: Lookup,
  forward: usize,
  mirror: usize,
  offsets: usize,
  patterns: i32,
  hitLimit: u32,
  counts: usize,
  hitOffsets: usize,
  plans: usize,
): i32 {
  const windowLength = lookup.scanner.windowLength;
  const strands = mirror ? 2 : 1;
  setWord(hitOffsets, 0, 0);
  for (let first = 0; first < patterns; first += GROUP) {
    const end = min(first + GROUP, patterns);
    let planned = 0;
    for (let i = first; i < end; i++) {
      const length = word(offsets, i + 1) - word(offsets, i);
      if (length < windowLength) continue;
      makePlan(lookup, planAt(plans, planned++), forward + word(offsets, i), length);
      if (mirror) makePlan(lookup, planAt(plans, planned++), mirror - word(offsets, i + 1), length);
    }
    prefetchPlans(lookup, plans, planned);
    for (let i = first, next = 0; i < end; i++) {
      let count: u32 = 0;
      if (word(offsets, i + 1) - word(offsets, i) < windowLength) count = addShortPattern(i);
      else
        for (let strand = 0; strand < strands; strand++)
          count += runPlan(lookup, planAt(plans, next++), strand);
      setWord(counts, i, count);
      setWord(hitOffsets, i + 1, lookup.hits.count);
      if (lookup.hits.count >= hitLimit) return i + 1;
    }
  }
  return patterns;
}
