// A monotonic queue of tied positions. Where many positions share the best key, as in indented lines, they would all
// have to be compared again whenever the champion leaves the window. So they wait in a queue, in which each beats the
// next for good (see `scan.ts`). Any other position with that key, up to the queue's `end`, is beaten for good by a
// later position.
import { matchRight } from '@bd-anchors/core-strings/kernel/compare';
import { byte } from '@bd-anchors/core-strings/kernel/words';
import { firstAtMost } from './least-key';

// @unmanaged
export class TieQueue {
  /** A word for each letter of a block. */
  slots!: usize;
  front: usize = 0;
  back: usize = 0;
  /** The key that the queued positions share, and the position up to which it has been looked for. */
  key: i32 = 0;
  end: i32 = 0;
}

// @inline
export function clearTies(ties: TieQueue): void {
  ties.end = -1;
}

/**
 * Drops the queued positions that `position` beats, and appends it. Returns false, without appending, if the letters
 * before `end` leave a comparison undecided.
 */
// @inline
function enqueue(ties: TieQueue, letters: usize, position: i32, end: i32): bool {
  let decided = true;
  for (; ties.back > ties.front; ties.back -= 4) {
    const earlier = load<i32>(ties.back - 4);
    const shared = matchRight(letters + earlier, letters + position, end - position);
    decided = position + shared < end;
    if (!decided || byte(letters, earlier + shared) < byte(letters, position + shared)) break;
  }
  store<i32>(ties.back, position);
  ties.back += (<usize>decided) << 2;
  return decided;
}

/**
 * Extends the queue up to `last`, and returns its best position in the window `[start, end)`, or -1 if it is empty.
 * No key from `start` to `last` may be less than `key`.
 */
export function firstTied<Key>(
  ties: TieQueue,
  letters: usize,
  keys: usize,
  key: i32,
  start: i32,
  last: i32,
  end: i32,
): i32 {
  if (key != ties.key || ties.end <= start) {
    ties.key = key;
    ties.end = start;
    ties.front = ties.back = ties.slots;
  }
  while (ties.front < ties.back && load<i32>(ties.front) < start) ties.front += 4;
  while (
    (ties.end = firstAtMost<Key>(keys, ties.end, last + 1, key)) <= last &&
    enqueue(ties, letters, ties.end, end)
  )
    ties.end++;
  return ties.front < ties.back ? load<i32>(ties.front) : -1;
}
