// Where many positions share the best key, as indented lines do, a new champion would have to meet them all
// whenever the last one leaves the window. So they wait in a queue of *heirs*, in which each beats the next for
// good. Any other position with that key, up to `heirsEnd`, is beaten for good by a later one.
import { matchRight } from '@bd-anchors/core-strings/kernel/compare';
import { byte } from '@bd-anchors/core-strings/kernel/words';
import { firstAtMost } from './keys';

export let heirsEnd = 0;
let heirsKey = 0;
let room: usize = 0;
let front: usize = 0;
let back: usize = 0;

/** `words` has one for each letter of a block. */
export function placeHeirs(words: usize): void {
  room = words;
}

// @inline
export function forgetHeirs(): void {
  heirsEnd = -1;
}

/** Adds a position behind those that beat it, unless the letters before `end` leave that undecided. */
// @inline
function enqueue(letters: usize, position: i32, end: i32): bool {
  let decided = true;
  for (; back > front; back -= 4) {
    const earlier = load<i32>(back - 4);
    const shared = matchRight(letters + earlier, letters + position, end - position);
    decided = position + shared < end;
    if (!decided || byte(letters, earlier + shared) < byte(letters, position + shared)) break;
  }
  store<i32>(back, position);
  back += (<usize>decided) << 2;
  return decided;
}

/** The first heir in the window `[start, end)`, where no key up to `last` is less than `key`; or -1. */
export function firstHeir(letters: usize, keys: usize, key: i32, start: i32, last: i32, end: i32): i32 {
  if (key != heirsKey || heirsEnd <= start) {
    heirsKey = key;
    heirsEnd = start;
    front = back = room;
  }
  while (front < back && load<i32>(front) < start) front += 4;
  while ((heirsEnd = firstAtMost(keys, heirsEnd, last + 1, key)) <= last && enqueue(letters, heirsEnd, end))
    heirsEnd++;
  return front < back ? load<i32>(front) : -1;
}
