// A search with errors looks at a record a *stretch* at a time. A stretch has a byte for each letter, and places in it
// count letters. It owns the hits that end in `(from, to]`, and holds all the letters around those that decide them.
import { setWord, word, wordAddress } from '@bd-anchors/core-strings/kernel/words';
import { takeHits } from '../host';
import { narrowAll, sizeOfLetter, widen } from '../distance/letters';

/** A strand's number, start, end, distance and `Doubt`. */
export const HIT_WORDS = 5;
export const HIT_CAPACITY = 1024;

/** What a hit under edits rests on, beyond the stretch. Its run of equal distances began before `from`. */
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
  /** If not, a hit under edits is given with its end for its start. */
  findsStarts!: bool;
  letters!: usize;
  /** Once it is decoded: the code point of each letter, and the offset in bytes of each place. */
  points!: usize;
  offsets!: usize;
  hits!: usize;
  /** Scratch: a word for each place, twice, and two for each edit allowed. */
  rows!: usize;
  distances!: usize;
  front!: usize;
  /** `ROW_LIST_BYTES` of scratch. */
  rowList!: usize;

  length: i32 = 0;
  from: i32 = 0;
  to: i32 = 0;
  /** Where the record itself lies. The letters around it are its own again, for strands of up to `wrapsUpTo` letters. */
  recordFrom: i32 = 0;
  recordTo: i32 = 0;
  wrapsUpTo: i32 = 0;
  hitCount: i32 = 0;
  /** The most letters of the text that the last extension could take. */
  widest: i32 = 0;
  /** Windows, extensions and diagonals tried so far. Tests of complexity count them. */
  steps: f64 = 0;
}

/** Adds UTF-8 to a decoded stretch, whose last offset is set. */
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
