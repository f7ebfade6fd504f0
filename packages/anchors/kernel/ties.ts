// Where many positions share the best key, as indented lines do, a new champion would have to meet them all
// whenever the last one leaves the window. So they wait in a queue, in which each beats the next for
// good. Any other position with that key, up to the queue's `end`, is beaten for good by a later one.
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

/** Adds a position behind those that beat it, unless the letters before `end` leave that undecided. */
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

/** The best queued position in the window `[start, end)`, where no key up to `last` is less than `key`; or -1. */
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
