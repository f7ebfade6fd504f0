// A search with errors reads a record one *stretch* at a time. A stretch has a byte for each letter. An *index* counts
// letters of the stretch, and a *row* counts letters of a strand. A stretch *owns* the hits that end in `(from, to]`,
// and holds all the surrounding letters that are needed to decide them.
import { setWord, word, wordAddress } from '@bd-anchors/core-strings/kernel/words';
import { takeHits } from '../host';
import { narrowAll, sizeOfLetter, widen } from '../distance/letters';

/** A buffered hit holds its strand's number, its start, end and distance, and a `Doubt`. */
export const HIT_WORDS = 5;
export const HIT_CAPACITY = 1024;

/** What the host must still check for a hit with edits, if its run of equal distances began before `from`. */
export enum Doubt {
  None,
  /** It is a hit if the distance before the run is greater. */
  IfGreaterBefore,
  /** It is a hit if the run goes all round a circular record. */
  IfAllRound,
}

// @unmanaged
export class Stretch {
  isUtf8!: bool;
  allowsEdits!: bool;
  /** Whether to find the starts of hits with edits. If not, a hit's start is reported as equal to its end. */
  findsStarts!: bool;
  letters!: usize;
  /** For a decoded stretch: the code point of each letter, and the byte offset of each index. */
  points!: usize;
  offsets!: usize;
  hits!: usize;
  /** Scratch: `rows` and `distances` have a word for each index, and `front` has two for each edit allowed. */
  rows!: usize;
  distances!: usize;
  front!: usize;
  /** `ROW_LIST_BYTES` of scratch. */
  rowList!: usize;

  length: i32 = 0;
  from: i32 = 0;
  to: i32 = 0;
  /**
   * Where the record lies in the stretch. If it is circular it repeats on both sides, but only strands of up to
   * `wrapsUpTo` letters may use those copies.
   */
  recordFrom: i32 = 0;
  recordTo: i32 = 0;
  wrapsUpTo: i32 = 0;
  hitCount: i32 = 0;
  /** The most letters of the text that the last extension could cover with its fewest edits. */
  widest: i32 = 0;
  /** Windows, extensions and diagonals tried so far. Tests of complexity count them. */
  steps: f64 = 0;
}

/** Decodes UTF-8 and appends it to a stretch. The entry of `offsets` at the stretch's end must be set. */
export function appendDecoded(stretch: Stretch, bytes: usize, count: i32): void {
  const first = stretch.length;
  const points = wordAddress(stretch.points, first);
  const letters = widen(bytes, count, true, points);
  narrowAll(points, letters, stretch.letters + first);
  for (let i = 0, offset = word(stretch.offsets, first); i < letters; i++)
    setWord(stretch.offsets, first + i + 1, (offset += sizeOfLetter(word(points, i))));
  stretch.length += letters;
}

export function flushHits(stretch: Stretch): void {
  if (stretch.hitCount > 0) takeHits(stretch.hitCount);
  stretch.hitCount = 0;
}

export function addHit(
  stretch: Stretch,
  strand: i32,
  start: i32,
  end: i32,
  distance: i32,
  doubt: Doubt,
): void {
  const hit = wordAddress(stretch.hits, HIT_WORDS * stretch.hitCount);
  setWord(hit, 0, strand);
  setWord(hit, 1, start);
  setWord(hit, 2, end);
  setWord(hit, 3, distance);
  setWord(hit, 4, doubt);
  if (++stretch.hitCount == HIT_CAPACITY) flushHits(stretch);
}
