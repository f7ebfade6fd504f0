// A *guide* is a strand whose hits must touch a PAM: a short motif, perhaps degenerate, that allows no error. The scan
// looks for the guide alone, and drops the candidates that have no PAM in reach. For that it keeps *PAM marks*: for
// each of the two strands, a bit for each index of the stretch at which its PAM may start.
import { byte, word } from '@bd-anchors/core-strings/kernel/words';
import { mismatches, Strand, textEnd, textStart } from './strand';
import { Stretch } from './stretch';

const A = 0x41;
/** A code that stands for more letters than this, itself included, rules out too little to be compared. */
const MAX_COMPARED = 4;

// @inline
function pamOf(guide: Strand): Strand {
  return changetype<Strand>(guide.pam);
}

/** Where the PAM of a guide's hit `[start, end)` starts. */
// @inline
export function pamStart(guide: Strand, start: i32, end: i32): i32 {
  return guide.isPamLeft ? start - guide.pamLength : end;
}

/** Whether the guide's PAM starts at `index`, and lies within the text. */
export function hasPam(stretch: Stretch, guide: Strand, index: i32): bool {
  return (
    index >= textStart(stretch, guide) &&
    index + guide.pamLength <= textEnd(stretch, guide) &&
    mismatches(stretch, pamOf(guide), 0, guide.pamLength, index, 0) == 0
  );
}

// @inline
function withoutLeast(letters: i32): i32 {
  return letters & (letters - 1);
}

/** A vector of the least letter of a set, or `otherwise` if the set is empty. */
// @inline
function letterOr(letters: i32, otherwise: v128): v128 {
  return letters ? i8x16.splat(<i8>(A + ctz(letters))) : otherwise;
}

/** Clears the marks of the indexes at which the text, `row` letters on, has none of a set of letters. */
function keepMarks(stretch: Stretch, row: i32, letters: i32, marks: usize): void {
  const text = stretch.letters + row;
  // The set is spread over four vectors. A smaller one fills the rest with its first letter.
  const first = i8x16.splat(<i8>(A + ctz(letters)));
  const second = letterOr(withoutLeast(letters), first);
  const third = letterOr(withoutLeast(withoutLeast(letters)), first);
  const fourth = letterOr(withoutLeast(withoutLeast(withoutLeast(letters))), first);
  for (let index = 0, end = stretch.length - row; index < end; index += 16) {
    const own = v128.load(text + index);
    const low = v128.or(i8x16.eq(own, first), i8x16.eq(own, second));
    const matches = v128.or(low, v128.or(i8x16.eq(own, third), i8x16.eq(own, fourth)));
    store<u16>(marks + (index >> 3), load<u16>(marks + (index >> 3)) & (<u16>i8x16.bitmask(matches)));
  }
}

/** Writes the marks of a PAM for the whole stretch. They include all of its occurrences, and maybe more. */
export function markPams(stretch: Stretch, pam: Strand, marks: usize): void {
  memory.fill(marks, 0xff, (stretch.length >> 3) + 2);
  for (let row = 0; row < pam.length; row++) {
    const letter = byte(pam.letters, row);
    const letters = letter >= 0x80 ? word(pam.meanings, row) : 1 << (letter - A);
    if (popcnt(letters) <= MAX_COMPARED) keepMarks(stretch, row, letters, marks);
  }
}

/** The marks of the 64 indexes from `index` on. Those outside the stretch may be set or not. */
// @inline
export function marksFrom(marks: usize, index: i32): u64 {
  const at = marks + <usize>(index >> 3);
  const shift = <u64>(index & 7);
  return (load<u64>(at) >> shift) | (((<u64>load<u8>(at, 8)) << 1) << (63 - shift));
}
