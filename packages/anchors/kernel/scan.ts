// Finds the anchor of every window in a block.
//
// Position x *beats y for good* if its key is smaller, or if the keys tie and the text from x is smaller at
// a letter that lies inside the window for both. That verdict holds in every later window that has them both.
// The scan keeps a champion and a challenger: each position before the challenger, except the champion, is
// beaten for good. A challenger that matches the champion up to the window's end is *undecided*; only then
// do rotations wrap, and only for that window.
import { matchRight } from '@bd-anchors/core-strings/kernel/compare';
import { byte, word } from '@bd-anchors/core-strings/kernel/words';
import {
  assignCodes,
  encodeLetters,
  hashKeys,
  hashToLeast,
  leastEndKeys,
  packKeys,
  wrappedKey,
} from './keys';
import { firstAtMost, keyAddress, keyAt, leastKey } from './least-key';
import { clearSegments, recordAnchor, repeatEarlierAnswers, Segments } from './segments';
import { HASHED_LETTERS, hashShortKeys, hashToLeastShort, scanUntied } from './short-keys';
import { clearTies, firstTied, TieQueue } from './ties';

/** How many windows ahead to look for a third position with the best key, which ends a duel (`decideDuel`). */
const DUEL_WINDOWS = 64;
/** Once the best key has had this many comparisons of tied positions, a `TieQueue` is worth using. */
const MANY_CONTESTS = 2;

/** What the keys are made of: the letters themselves, a 32-bit hash of them, or a 16-bit one. */
export enum Ranking {
  Letters,
  Hash,
  ShortHash,
}

// @unmanaged
export class Scanner {
  windowLength!: i32;
  reduce!: i32;
  ranking!: Ranking;
  /** The 256 letters from least to greatest, the rank of each, and space for a code for each. */
  letterOrder!: usize;
  ranks!: usize;
  codes!: usize;
  /**
   * `keys` has a word for each letter of a block, `endKeys` a word for each window, and `coded` a byte for each
   * letter. Each has room for `SLACK` more.
   */
  keys!: usize;
  endKeys!: usize;
  coded!: usize;
  segments!: Segments;
  ties!: TieQueue;

  /** The block, in letters that compare as bytes. */
  letters: usize = 0;
  /** The number of letters that a key covers and, for packed keys, the bits of each letter. */
  span: i32 = 0;
  bits: i32 = 0;
  bestKey: i32 = 0;
  champion: i32 = 0;
  challenger: i32 = 0;
  /** How often positions with the current best key have been compared. */
  contests: i32 = 0;
}

// @inline
function useHashes(scan: Scanner, block: usize): void {
  scan.letters = block;
  scan.span = scan.ranking == Ranking.Hash ? scan.reduce + 1 : HASHED_LETTERS;
}

function computeKeys(scan: Scanner, block: usize, windows: i32): void {
  if (scan.ranking != Ranking.Letters) {
    const count = windows + scan.windowLength - scan.reduce - 1;
    useHashes(scan, block);
    if (scan.ranking == Ranking.Hash) hashKeys(block, count, scan.span, scan.keys);
    else hashShortKeys(block, count, scan.keys);
    return;
  }
  const length = windows + scan.windowLength - 1;
  // Dense codes put more letters in a key, but are not worth finding for one window.
  scan.bits = windows == 1 ? 8 : assignCodes(block, length, scan.letterOrder, scan.codes);
  // Enough letters to make ties rare. More would only add keys that wrap.
  const wanted = max(scan.reduce + 1, (32 - clz(scan.windowLength)) / scan.bits + 4);
  scan.span = min(min(32 / scan.bits, wanted), scan.windowLength);
  scan.letters = scan.coded;
  encodeLetters(block, length, windows == 1 ? scan.ranks : scan.codes, scan.coded);
  packKeys(scan.coded, length, scan.bits, scan.span, scan.keys);
  if (scan.span > scan.reduce + 1)
    leastEndKeys(scan.keys, windows, scan.windowLength, scan.reduce, scan.bits, scan.span, scan.endKeys);
}

/** Whether the rotation at `later` is smaller than the one at `earlier`, in the window at `start`. */
function rotationIsLess(scan: Scanner, start: i32, earlier: i32, later: i32): bool {
  const end = start + scan.windowLength;
  let remaining = scan.windowLength;
  while (remaining > 0) {
    const stretch = min(remaining, end - max(earlier, later));
    const shared = matchRight(scan.letters + earlier, scan.letters + later, stretch);
    if (shared < stretch) return byte(scan.letters, later + shared) < byte(scan.letters, earlier + shared);
    remaining -= stretch;
    earlier = earlier + stretch == end ? start : earlier + stretch;
    later = later + stretch == end ? start : later + stretch;
  }
  return false;
}

/**
 * Compares the champion with each position up to `last` that has the best key. Unless `wrap`, stops at an undecided
 * challenger. A loss also rules out the positions that follow the loser within the shared letters: each has the same
 * key as the corresponding position after the winner, and loses to it.
 */
function contest<Key>(scan: Scanner, start: i32, last: i32, wrap: bool): void {
  const end = start + scan.windowLength;
  while ((scan.challenger = firstAtMost<Key>(scan.keys, scan.challenger, last + 1, scan.bestKey)) <= last) {
    const shared = matchRight(
      scan.letters + scan.champion,
      scan.letters + scan.challenger,
      end - scan.challenger,
    );
    const undecided = scan.challenger + shared == end;
    scan.contests++;
    if (undecided && !wrap) return;
    const wins = undecided
      ? rotationIsLess(scan, start, scan.champion, scan.challenger)
      : byte(scan.letters, scan.challenger + shared) < byte(scan.letters, scan.champion + shared);
    const followers = max(shared - scan.span, 0);
    if (wins) {
      const survivor = max(scan.challenger, scan.champion + min(followers, last - scan.challenger) + 1);
      scan.champion = firstAtMost<Key>(scan.keys, survivor, last + 1, scan.bestKey);
      scan.challenger = scan.champion + 1;
    } else {
      scan.challenger += followers + 1;
    }
  }
}

/** Finds the anchor of this one window. The state is restored, since comparisons that wrap hold for no other window. */
function decideByWrapping<Key>(scan: Scanner, start: i32, last: i32): i32 {
  const keptChampion = scan.champion;
  const keptChallenger = scan.challenger;
  contest<Key>(scan, start, last, true);
  const winner = scan.champion;
  scan.champion = keptChampion;
  scan.challenger = keptChallenger;
  return winner;
}

/**
 * Answers the windows from `start` in which the champion and an undecided challenger are the only rivals, as
 * they are wherever a phrase comes twice. Such windows mostly differ at the first letter that wraps.
 * Returns the first window not answered, which is at most `limit`.
 */
function decideDuel(scan: Scanner, start: i32, limit: i32): i32 {
  const text = scan.letters;
  const earlier = scan.champion;
  const later = scan.challenger;
  // From a window's start to the letter after the champion's copy of the window's end.
  const toNext = scan.windowLength - (later - earlier);
  for (
    ;
    start < limit && byte(text, start + scan.windowLength - 1) == byte(text, start + toNext - 1);
    start++
  ) {
    const difference = byte(text, start) - byte(text, start + toNext);
    const laterWins = difference == 0 ? rotationIsLess(scan, start, earlier, later) : difference < 0;
    recordAnchor(scan.segments, start, select<i32>(later, earlier, laterWins));
  }
  return start;
}

/**
 * Answers the windows from `start` that end in a run of the champion's letter, as indented text does. No letter
 * before that run is smaller, so the champion wins while its own run, counted round the window, is the longest.
 * Returns the first window not answered, which is at most `limit`.
 */
function outlastRun(scan: Scanner, start: i32, limit: i32): i32 {
  const text = scan.letters;
  const letter = byte(text, scan.champion);
  const run =
    1 +
    matchRight(text + scan.champion, text + scan.champion + 1, limit + scan.windowLength - 2 - scan.champion);
  const first = start;
  if (scan.champion + run >= start + scan.windowLength)
    start = min(limit, scan.champion + run - scan.windowLength + 1);
  else
    for (; start < limit && byte(text, start + scan.windowLength - 1) == letter; start++) {
      const wrapped = byte(text, start) == letter ? 1 + matchRight(text + start, text + start + 1, run) : 0;
      if (start + scan.windowLength - scan.challenger + wrapped >= run) break;
    }
  if (start > first) recordAnchor(scan.segments, first, scan.champion);
  return start;
}

/** Returns the best among `anchor` and the positions that are so near the window's end that their packed keys wrap. */
function challengeFromTail(scan: Scanner, start: i32, anchor: i32): i32 {
  const end = start + scan.windowLength;
  for (let tail = scan.span - 1; tail > scan.reduce; tail--) {
    if (
      wrappedKey(scan.keys, start, end, tail, scan.bits, scan.span) <= scan.bestKey &&
      rotationIsLess(scan, start, anchor, end - tail)
    ) {
      anchor = end - tail;
    }
  }
  return anchor;
}

// @inline
function startAfresh<Key>(scan: Scanner, start: i32, last: i32): void {
  scan.bestKey = leastKey<Key>(scan.keys, start, last);
  scan.contests = 0;
  scan.champion = firstAtMost<Key>(scan.keys, start, last + 1, scan.bestKey);
  scan.challenger = scan.champion + 1;
}

// @inline
function replaceChampion<Key>(scan: Scanner, start: i32, last: i32): void {
  const hasTies =
    scan.contests >= MANY_CONTESTS && scan.champion >= 0 && keyAt<Key>(scan.keys, last) >= scan.bestKey;
  scan.champion = hasTies
    ? firstTied<Key>(scan.ties, scan.letters, scan.keys, scan.bestKey, start, last, start + scan.windowLength)
    : -1;
  if (scan.champion < 0) startAfresh<Key>(scan, start, last);
  else scan.challenger = scan.ties.end;
}

/** Finds the anchor of a single window, whose keys are already computed. */
function decideWindow<Key>(scan: Scanner): i32 {
  const last = scan.windowLength - max(scan.span, scan.reduce + 1);
  startAfresh<Key>(scan, 0, last);
  contest<Key>(scan, 0, last, true);
  return scan.span > scan.reduce + 1 ? challengeFromTail(scan, 0, scan.champion) : scan.champion;
}

/** The offset of the anchor of the one window at `window`. */
export function windowAnchor(scan: Scanner, window: usize): i32 {
  const count = scan.windowLength - scan.reduce;
  const isShort = scan.ranking == Ranking.ShortHash;
  if (scan.ranking != Ranking.Letters && count >= 16) {
    const only = isShort
      ? hashToLeastShort(window, count, scan.keys)
      : hashToLeast(window, count, scan.reduce + 1, scan.keys);
    if (only >= 0) return only;
    useHashes(scan, window);
  } else {
    computeKeys(scan, window, 1);
  }
  return isShort ? decideWindow<i16>(scan) : decideWindow<i32>(scan);
}

function scanKeys<Key>(scan: Scanner, windows: i32): void {
  clearSegments(scan.segments);
  clearTies(scan.ties);
  const lastOffset = scan.windowLength - max(scan.span, scan.reduce + 1);
  const keysWrap = scan.span > scan.reduce + 1;
  // A window can have a new anchor only if its entry in `newKeys` is at most the best key, or the champion has left
  // it.
  const newKeys = keysWrap ? scan.endKeys : keyAddress<Key>(scan.keys, lastOffset);
  scan.champion = -1;
  let start = 0;
  scan.contests = 0;
  while (start < windows) {
    if (sizeof<Key>() == 2 && scan.champion < start && scan.contests == 0) {
      if ((start = scanUntied(scan.keys, lastOffset + 1, start, windows, scan.segments)) == windows) break;
    }
    const last = start + lastOffset;
    if (scan.champion < start) {
      replaceChampion<Key>(scan, start, last);
    } else if (keyAt<Key>(scan.keys, last) < scan.bestKey) {
      scan.bestKey = keyAt<Key>(scan.keys, last);
      scan.contests = 0;
      scan.champion = last;
      scan.challenger = last + 1;
    }
    if (scan.challenger <= last) contest<Key>(scan, start, last, false);

    const undecided = scan.challenger <= last;
    if (undecided && 4 * (start + scan.windowLength - scan.challenger) >= scan.windowLength) {
      const answered = repeatEarlierAnswers(scan.segments, scan.letters, start, windows, scan.windowLength);
      if (answered > 0) {
        start += answered;
        scan.champion = -1;
        continue;
      }
    }
    if (undecided && scan.ranking == Ranking.Letters) {
      const next = outlastRun(scan, start, min(scan.champion + 1, windows));
      if (next > start) {
        start = next;
        continue;
      }
    }
    if (undecided && !keysWrap) {
      const limit = min(scan.champion + 1, windows);
      const rival = firstAtMost<Key>(
        scan.keys,
        scan.challenger + 1,
        min(limit, start + DUEL_WINDOWS) + lastOffset,
        scan.bestKey,
      );
      if (rival > last) {
        start = decideDuel(scan, start, min(limit, rival - lastOffset));
        continue;
      }
    }
    let anchor = undecided ? decideByWrapping<Key>(scan, start, last) : scan.champion;
    if (keysWrap && word(scan.endKeys, start) <= scan.bestKey)
      anchor = challengeFromTail(scan, start, anchor);
    recordAnchor(scan.segments, start++, anchor);

    if (!undecided && anchor == scan.champion) {
      start = firstAtMost<Key>(newKeys, start, min(scan.champion + 1, windows), scan.bestKey);
      scan.challenger = max(scan.challenger, start + lastOffset);
    }
  }
}

/** Writes the segments of the first `windows` windows at `block`. */
export function scanBlock(scan: Scanner, block: usize, windows: i32): void {
  computeKeys(scan, block, windows);
  if (scan.ranking == Ranking.ShortHash) scanKeys<i16>(scan, windows);
  else scanKeys<i32>(scan, windows);
}
