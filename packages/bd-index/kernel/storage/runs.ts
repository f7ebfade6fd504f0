// Runs of one letter that are at least a window long. The index holds them as intervals, instead of their anchors.
import { matchLeft, matchRight } from '@bd-anchors/core-strings/kernel/compare';
import { byte, setLong } from '@bd-anchors/core-strings/kernel/words';
import { fromOf, interval, Interval, sizeOf, toOf } from '../interval';
import { checkStored, storedLong, storedWord } from './pages';
import { recordStart } from './records';
import { ShardText } from './text';

/** The runs, sorted by letter and then by descending length, so that the runs a pattern fits form one interval. */
// @unmanaged
export class Runs {
  text!: ShardText;
  /** Each run's `Interval` of the text. */
  spans!: usize;
  /** Prefix sums of the runs' lengths, ending with the total. */
  totals!: usize;
  /** The index of the first run of each of the 256 letters, and then `count`. Empty if there are no runs. */
  firstOfLetter!: usize;
  /** The same intervals, sorted by position. */
  inTextOrder!: usize;
  count!: i32;
}

/** Returns the interval of a run. `spans` is `runs.spans` or `runs.inTextOrder`. */
// @inline
export function runAt(runs: Runs, spans: usize, run: i32): Interval {
  const span = storedLong(runs.text, spans, run);
  checkStored(<u32>fromOf(span) < <u32>toOf(span) && <u32>toOf(span) <= <u32>runs.text.length);
  return span;
}

/** The runs of `letter` that are at least `length` long. */
export function runsThatFit(runs: Runs, letter: i32, length: i32): Interval {
  if (runs.count == 0) return interval(0, 0);
  const first = storedWord(runs.text, runs.firstOfLetter, letter);
  let from = first;
  let to = storedWord(runs.text, runs.firstOfLetter, letter + 1);
  checkStored(<u32>from <= <u32>to && <u32>to <= <u32>runs.count);
  while (from < to) {
    const middle = (from + to) >>> 1;
    if (sizeOf(runAt(runs, runs.spans, middle)) >= length) from = middle + 1;
    else to = middle;
  }
  return interval(first, from);
}

/** Counts the occurrences of one letter repeated `length` times in the `fitting` runs. */
export function occurrencesInRuns(runs: Runs, fitting: Interval, length: i32): u32 {
  const before = storedWord(runs.text, runs.totals, fromOf(fitting));
  return storedWord(runs.text, runs.totals, toOf(fitting)) - before - sizeOf(fitting) * (length - 1);
}

/**
 * The first maximal run of one letter in `letters[from, end)` that is at least `minLength` (2 or more) long, or an
 * empty interval. Such a run covers two probes that lie half that length apart.
 */
export function nextRun(letters: usize, from: i32, end: i32, minLength: i32): Interval {
  const stride = minLength >> 1;
  const tested: u32 = stride >= 4 ? u32.MAX_VALUE : 0;
  for (let probe = from; probe < end - stride;) {
    const at = letters + probe;
    // Test four letters: in DNA, a test of one would pass too often for its branch to be predicted.
    const differences = (load<u32>(at) ^ load<u32>(at, 1)) & tested;
    const ahead =
      (differences | (byte(at, 0) ^ byte(at, stride))) == 0 ? 1 + matchRight(at, at + 1, end - probe - 1) : 0;
    if (ahead > stride) {
      const start = probe - matchLeft(at, at + 1, probe - from);
      if (probe + ahead - start >= minLength) return interval(start, probe + ahead);
    }
    probe += max(stride, ahead);
  }
  return interval(end, end);
}

/** In a text of bytes, counts the runs of all records and, unless `found` is null, writes the start and end of each. */
export function findRuns(text: ShardText, minLength: i32, found: usize): i32 {
  let count = 0;
  for (let record = 0; record < text.recordCount; record++) {
    const end = recordStart(text, record + 1);
    let run = nextRun(text.letters, recordStart(text, record), end, minLength);
    for (; sizeOf(run) > 0; run = nextRun(text.letters, toOf(run), end, minLength), count++)
      if (found) setLong(found, count, run);
  }
  return count;
}
