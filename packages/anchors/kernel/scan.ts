// Finds the anchor of every window in a block.
//
// Position x *beats y for good* if its key is smaller, or if the keys tie and the text from x is smaller at
// a letter that lies inside the window for both. That verdict holds in every later window that has them both.
// The scan keeps a champion and a challenger: each position before the challenger, but for the champion, is
// beaten for good. A challenger that matches the champion up to the window's end is *undecided*; only then
// do rotations wrap, and only for that window.
import { matchRight } from '@bd-anchors/core-strings/kernel/compare';
import { byte, word, wordAddress } from '@bd-anchors/core-strings/kernel/words';
import {
  assignCodes,
  encodeLetters,
  firstAtMost,
  hashKeys,
  leastEndKeys,
  leastKey,
  packKeys,
  SLACK,
  wrappedKey,
} from './keys';
import { firstHeir, forgetHeirs, heirsEnd, placeHeirs } from './heirs';
import { clearSegments, placeSegments, recordAnchor, repeatEarlierAnswers, segmentBytes } from './segments';

/** How far ahead a duel looks for a third rival. */
const DUEL_WINDOWS = 64;
/** From this many contests under one key on, heirs are worth keeping. */
const MANY_CONTESTS = 2;

export let windowLength = 0;
let reduce = 0;
let hashed = false;
/** The 256 letters from least to greatest, and the rank of each. */
let order: usize = 0;
let ranks: usize = 0;

export let keys: usize = 0;
let endKeys: usize = 0;
let codes: usize = 0;
let coded: usize = 0;

/** The block, in letters that compare as bytes. */
let letters: usize = 0;
/** The letters that a key covers, and for packed keys the bits of each. */
let span = 0;
let bits = 0;
let bestKey = 0;
let champion = 0;
let challenger = 0;
/** How many contests the best key has seen. */
let contests = 0;

export function scannerBytes(length: i32, blockWindows: i32): usize {
  const blockLetters = <usize>(blockWindows + length + SLACK);
  return 9 * blockLetters + 4 * <usize>(blockWindows + SLACK) + 512 + segmentBytes(blockWindows);
}

/** `scratch` holds `scannerBytes(length, blockWindows)`, and no later block has more windows. */
export function configureScanner(
  length: i32,
  reduceBy: i32,
  byHash: bool,
  letterOrder: usize,
  blockWindows: i32,
  scratch: usize,
): void {
  windowLength = length;
  reduce = reduceBy;
  hashed = byHash;
  order = letterOrder;
  placeSegments(scratch, blockWindows);
  keys = scratch + segmentBytes(blockWindows);
  endKeys = wordAddress(keys, blockWindows + length + SLACK);
  const heirs = wordAddress(endKeys, blockWindows + SLACK);
  placeHeirs(heirs);
  ranks = wordAddress(heirs, blockWindows + length + SLACK);
  codes = ranks + 256;
  coded = codes + 256;
  if (!hashed) for (let rank = 0; rank < 256; rank++) store<u8>(ranks + byte(order, rank), rank);
}

function computeKeys(block: usize, windows: i32): void {
  if (hashed) {
    letters = block;
    span = reduce + 1;
    hashKeys(block, windows + windowLength - span, span, keys);
    return;
  }
  const length = windows + windowLength - 1;
  // Dense codes put more letters in a key, but are not worth finding for one window.
  bits = windows == 1 ? 8 : assignCodes(block, length, order, codes);
  // Enough letters to make ties rare. More would only add keys that wrap.
  const wanted = max(reduce + 1, (32 - clz(windowLength)) / bits + 4);
  span = min(min(32 / bits, wanted), windowLength);
  letters = coded;
  encodeLetters(block, length, windows == 1 ? ranks : codes, coded);
  packKeys(coded, length, bits, span, keys);
  if (span > reduce + 1) leastEndKeys(keys, windows, windowLength, reduce, bits, span, endKeys);
}

/** Whether the rotation at `later` is smaller than the one at `earlier`, in the window at `start`. */
function rotationIsLess(start: i32, earlier: i32, later: i32): bool {
  const end = start + windowLength;
  let remaining = windowLength;
  while (remaining > 0) {
    const stretch = min(remaining, end - max(earlier, later));
    const shared = matchRight(letters + earlier, letters + later, stretch);
    if (shared < stretch) return byte(letters, later + shared) < byte(letters, earlier + shared);
    remaining -= stretch;
    earlier = earlier + stretch == end ? start : earlier + stretch;
    later = later + stretch == end ? start : later + stretch;
  }
  return false;
}

/**
 * Lets each position up to `last` that has the best key challenge the champion. Unless `wrap`, stops at an
 * undecided one. A loser takes with it the positions that follow it within the shared letters, since each
 * has the key of its counterpart after the winner, and loses to it.
 */
function contest(start: i32, last: i32, wrap: bool): void {
  const end = start + windowLength;
  while ((challenger = firstAtMost(keys, challenger, last + 1, bestKey)) <= last) {
    const shared = matchRight(letters + champion, letters + challenger, end - challenger);
    const undecided = challenger + shared == end;
    contests++;
    if (undecided && !wrap) return;
    const wins = undecided
      ? rotationIsLess(start, champion, challenger)
      : byte(letters, challenger + shared) < byte(letters, champion + shared);
    const followers = max(shared - span, 0);
    if (wins) {
      const survivor = max(challenger, champion + min(followers, last - challenger) + 1);
      champion = firstAtMost(keys, survivor, last + 1, bestKey);
      challenger = champion + 1;
    } else {
      challenger += followers + 1;
    }
  }
}

/** The winner of this window alone. The verdicts that wrap are not kept. */
function decideByWrapping(start: i32, last: i32): i32 {
  const keptChampion = champion;
  const keptChallenger = challenger;
  contest(start, last, true);
  const winner = champion;
  champion = keptChampion;
  challenger = keptChallenger;
  return winner;
}

/**
 * Answers the windows from `start` in which the champion and an undecided challenger are the only rivals, as
 * they are wherever a phrase comes twice. Such windows mostly differ at the first letter that wraps.
 * Returns the first window not answered, which is at most `limit`.
 */
function decideDuel(start: i32, limit: i32): i32 {
  const text = letters;
  const earlier = champion;
  const later = challenger;
  // From a window's start to the letter after the champion's copy of the window's end.
  const toNext = windowLength - (later - earlier);
  for (; start < limit && byte(text, start + windowLength - 1) == byte(text, start + toNext - 1); start++) {
    const difference = byte(text, start) - byte(text, start + toNext);
    const laterWins = difference == 0 ? rotationIsLess(start, earlier, later) : difference < 0;
    recordAnchor(start, select<i32>(later, earlier, laterWins));
  }
  return start;
}

/**
 * Answers the windows from `start` that end in a run of the champion's letter, as indented text does. No letter
 * before that run is smaller, so the champion wins while its own run, counted round the window, is the longest.
 * Returns the first window not answered, which is at most `limit`.
 */
function outlastRun(start: i32, limit: i32): i32 {
  const text = letters;
  const letter = byte(text, champion);
  const run = 1 + matchRight(text + champion, text + champion + 1, limit + windowLength - 2 - champion);
  const first = start;
  if (champion + run >= start + windowLength) start = min(limit, champion + run - windowLength + 1);
  else
    for (; start < limit && byte(text, start + windowLength - 1) == letter; start++) {
      const wrapped = byte(text, start) == letter ? 1 + matchRight(text + start, text + start + 1, run) : 0;
      if (start + windowLength - challenger + wrapped >= run) break;
    }
  if (start > first) recordAnchor(first, champion);
  return start;
}

/** The best of `anchor` and the positions so near the window's end that their packed keys wrap. */
function challengeFromTail(start: i32, anchor: i32): i32 {
  const end = start + windowLength;
  for (let tail = span - 1; tail > reduce; tail--) {
    if (
      wrappedKey(keys, start, end, tail, bits, span) <= bestKey &&
      rotationIsLess(start, anchor, end - tail)
    ) {
      anchor = end - tail;
    }
  }
  return anchor;
}

// @inline
function startAfresh(start: i32, last: i32): void {
  bestKey = leastKey(keys, start, last);
  contests = 0;
  champion = firstAtMost(keys, start, last + 1, bestKey);
  challenger = champion + 1;
}

// @inline
function replaceChampion(start: i32, last: i32): void {
  const hasHeirs = contests >= MANY_CONTESTS && champion >= 0 && word(keys, last) >= bestKey;
  champion = hasHeirs ? firstHeir(letters, keys, bestKey, start, last, start + windowLength) : -1;
  if (champion < 0) startAfresh(start, last);
  else challenger = heirsEnd;
}

/** The offset of the anchor of the one window at `window`. */
export function windowAnchor(window: usize): i32 {
  computeKeys(window, 1);
  const last = windowLength - max(span, reduce + 1);
  startAfresh(0, last);
  contest(0, last, true);
  return span > reduce + 1 ? challengeFromTail(0, champion) : champion;
}

/** Writes the segments of the first `windows` windows at `block`. */
export function scanBlock(block: usize, windows: i32): void {
  computeKeys(block, windows);
  clearSegments();
  forgetHeirs();
  const lastOffset = windowLength - max(span, reduce + 1);
  const keysWrap = span > reduce + 1;
  // A window needs a look only if its entry here is at most the best key, or the champion has left it.
  const newKeys = keysWrap ? endKeys : wordAddress(keys, lastOffset);
  champion = -1;
  let start = 0;
  while (start < windows) {
    const last = start + lastOffset;
    if (champion < start) {
      replaceChampion(start, last);
    } else if (word(keys, last) < bestKey) {
      bestKey = word(keys, last);
      contests = 0;
      champion = last;
      challenger = last + 1;
    }
    if (challenger <= last) contest(start, last, false);

    const undecided = challenger <= last;
    if (undecided && 4 * (start + windowLength - challenger) >= windowLength) {
      const answered = repeatEarlierAnswers(letters, start, windows, windowLength);
      if (answered > 0) {
        start += answered;
        champion = -1;
        continue;
      }
    }
    if (undecided && !hashed) {
      const next = outlastRun(start, min(champion + 1, windows));
      if (next > start) {
        start = next;
        continue;
      }
    }
    if (undecided && !keysWrap) {
      const limit = min(champion + 1, windows);
      const rival = firstAtMost(keys, challenger + 1, min(limit, start + DUEL_WINDOWS) + lastOffset, bestKey);
      if (rival > last) {
        start = decideDuel(start, min(limit, rival - lastOffset));
        continue;
      }
    }
    let anchor = undecided ? decideByWrapping(start, last) : champion;
    if (keysWrap && word(endKeys, start) <= bestKey) anchor = challengeFromTail(start, anchor);
    recordAnchor(start++, anchor);

    if (!undecided && anchor == champion) {
      start = firstAtMost(newKeys, start, min(champion + 1, windows), bestKey);
      challenger = max(challenger, start + lastOffset);
    }
  }
}
