// Longest common extensions, compared 16 letters at a time. A function may read up to 16 bytes past its limit.

// @inline
function differences(a: usize, b: usize): i32 {
  return i8x16.bitmask(i8x16.eq(v128.load(a), v128.load(b))) ^ 0xffff;
}

/** How many letters agree from `a` and `b` onward, up to `limit`. */
// @inline
export function matchRight(a: usize, b: usize, limit: i32): i32 {
  let length = 0;
  while (length < limit) {
    const different = differences(a + length, b + length);
    if (different) {
      length += ctz(different);
      break;
    }
    length += 16;
  }
  return min(length, limit);
}

/** How many letters agree going back from just before `a` and `b`, up to `limit`. */
// @inline
export function matchLeft(a: usize, b: usize, limit: i32): i32 {
  let length = 0;
  while (length < limit) {
    const different = differences(a - length - 16, b - length - 16);
    if (different) {
      length += clz(different) - 16;
      break;
    }
    length += 16;
  }
  return min(length, limit);
}

// A *side* of a position is read away from it: the right side starts with the letter at the position, and
// the left side with the letter before it.

/** How many letters agree on one side of `a` and `b`, up to `limit`, given that the first `known` do. */
// @inline
export function matchSide(left: bool, a: usize, b: usize, known: i32, limit: i32): i32 {
  const rest = limit - known;
  return known + (left ? matchLeft(a - known, b - known, rest) : matchRight(a + known, b + known, rest));
}

export const LETTERS_AT_ONCE = 32;

/**
 * Like `matchSide`, but branches only if the next `LETTERS_AT_ONCE` letters all agree. May read that many bytes past
 * the limit.
 */
// @inline
export function matchSideBranchless(left: bool, a: usize, b: usize, known: i32, limit: i32): i32 {
  const offset = select<i32>(-known - LETTERS_AT_ONCE, known, left);
  const different =
    differences(a + offset, b + offset) | (differences(a + offset + 16, b + offset + 16) << 16);
  const agreed = known + select<i32>(clz(different), ctz(different), left);
  return (<i32>(different == 0)) & (<i32>(agreed < limit))
    ? matchSide(left, a, b, agreed, limit)
    : min(agreed, limit);
}

/** The letter at offset `depth` of the left or right side of `at`. */
// @inline
export function sideLetter(left: bool, at: usize, depth: i32): i32 {
  return <i32>load<u8>(at + select<i32>(~depth, depth, left));
}
