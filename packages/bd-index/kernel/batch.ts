// Runs a batch of patterns in small groups. Each step of a lookup is a cache miss that depends on the last,
// so a group takes each step for all of its patterns at once, and their misses overlap.
import { windowLength } from '@bd-anchors/anchors/kernel/scan';
import { byte, setWord, word } from '@bd-anchors/core-strings/kernel/words';
import { homeEntry, likelyRank, sideKey } from './directory';
import { hitCount } from './hits';
import { addShortPattern } from './host';
import { findFromSeed, findInRuns, findSeed, leftIsLonger, NO_SEED } from './locate';
import { positionAt } from './orders';
import { recordCount, recordStart, text } from './text';

const GROUP = 16;
const CACHE_LINE = 64;
const MAX_FETCHED_LETTERS = 1024;

// A *plan* is what is known of one strand of one pattern, in these fields.
const KEY = 0;
const PATTERN = 8;
const LENGTH = 12;
const SEED = 16;
/** The likely first rank, and then its position; negative if there is none. */
const CANDIDATE = 20;
const PLAN_BYTES = 24;

export const BATCH_SCRATCH_BYTES = 2 * GROUP * PLAN_BYTES;

/** Exported so that the loads that only warm the cache are not optimised away. */
export let warmed = 0;

// @inline
function isLeft(plan: usize): bool {
  return leftIsLonger(load<i32>(plan, SEED), load<i32>(plan, LENGTH));
}

function makePlan(plan: usize, pattern: usize, length: i32): void {
  const seed = findSeed(pattern, length);
  store<usize>(plan, pattern, PATTERN);
  store<i32>(plan, length, LENGTH);
  store<i32>(plan, seed, SEED);
  store<u64>(plan, seed == NO_SEED ? 0 : sideKey(isLeft(plan), pattern + seed), KEY);
}

function warmCache(plans: usize, end: usize): void {
  let sum = 0;
  for (let plan = plans; plan < end; plan += PLAN_BYTES) sum += homeEntry(isLeft(plan), load<u64>(plan, KEY));
  for (let plan = plans; plan < end; plan += PLAN_BYTES) {
    store<i32>(plan, likelyRank(isLeft(plan), load<u64>(plan, KEY)), CANDIDATE);
  }
  for (let plan = plans; plan < end; plan += PLAN_BYTES) {
    const rank = load<i32>(plan, CANDIDATE);
    if (rank >= 0) store<i32>(plan, positionAt(isLeft(plan), rank) - load<i32>(plan, SEED), CANDIDATE);
  }
  const textLength = recordStart(recordCount);
  for (let plan = plans; plan < end; plan += PLAN_BYTES) {
    const start = load<i32>(plan, CANDIDATE);
    if (start < 0) continue;
    const last = min(start + min(load<i32>(plan, LENGTH), MAX_FETCHED_LETTERS), textLength) - 1;
    for (let position = start; position < last; position += CACHE_LINE) sum += byte(text, position);
    sum += byte(text, last);
  }
  warmed = sum;
}

function runPlan(plan: usize, strand: i32): u32 {
  const pattern = load<usize>(plan, PATTERN);
  const length = load<i32>(plan, LENGTH);
  const seed = load<i32>(plan, SEED);
  return seed == NO_SEED
    ? findInRuns(byte(pattern, 0), length, strand)
    : findFromSeed(pattern, length, seed, load<u64>(plan, KEY), strand);
}

/** Searches one strand of a pattern that is at least a window long. Returns its count. */
export function searchOne(pattern: usize, length: i32, strand: i32, plan: usize): u32 {
  makePlan(plan, pattern, length);
  warmCache(plan, plan + PLAN_BYTES);
  return runPlan(plan, strand);
}

/**
 * Pattern `i` is `[offsets[i], offsets[i + 1])` from `forward`. Unless `mirror` is null, its other strand ends
 * `offsets[i]` before `mirror`. Writes each pattern's count, and where its hits end at `hitOffsets[i + 1]`.
 * Stops once `hitLimit` hits are waiting, and returns the number of patterns done.
 */
export function searchBatch(
  forward: usize,
  mirror: usize,
  offsets: usize,
  patterns: i32,
  hitLimit: u32,
  counts: usize,
  hitOffsets: usize,
  plans: usize,
): i32 {
  const strands = mirror ? 2 : 1;
  setWord(hitOffsets, 0, 0);
  for (let first = 0; first < patterns; first += GROUP) {
    const end = min(first + GROUP, patterns);
    let plan = plans;
    for (let i = first; i < end; i++) {
      const length = word(offsets, i + 1) - word(offsets, i);
      if (length < windowLength) continue;
      makePlan(plan, forward + word(offsets, i), length);
      plan += PLAN_BYTES;
      if (!mirror) continue;
      makePlan(plan, mirror - word(offsets, i + 1), length);
      plan += PLAN_BYTES;
    }
    warmCache(plans, plan);
    plan = plans;
    for (let i = first; i < end; i++) {
      let count: u32 = 0;
      if (word(offsets, i + 1) - word(offsets, i) < windowLength) count = addShortPattern(i);
      else
        for (let strand = 0; strand < strands; strand++, plan += PLAN_BYTES) count += runPlan(plan, strand);
      setWord(counts, i, count);
      setWord(hitOffsets, i + 1, hitCount);
      if (hitCount >= hitLimit) return i + 1;
    }
  }
  return patterns;
}
