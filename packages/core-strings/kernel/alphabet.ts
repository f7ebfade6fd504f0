const A: i8 = 0x41;
const LOWER_A: i8 = 0x61;
const U: i8 = 0x55;
const CASE_BIT: i8 = 0x20;
const STEP = 1 << 16;

function foldStep(letters: usize, length: i32, dna: bool): void {
  const lowerA = i8x16.splat(LOWER_A);
  const alphabetSize = i8x16.splat(26);
  const caseBit = i8x16.splat(CASE_BIT);
  const uracil = i8x16.splat(U);
  const stepToThymine = i8x16.splat(dna ? 1 : 0);
  for (let at = letters, end = letters + length; at < end; at += 16) {
    const block = v128.load(at);
    const isLower = i8x16.lt_u(i8x16.sub(block, lowerA), alphabetSize);
    const upper = v128.xor(block, v128.and(isLower, caseBit));
    v128.store(at, i8x16.sub(upper, v128.and(i8x16.eq(upper, uracil), stepToThymine)));
  }
}

/** Folds case in place, and U to T if `dna`. Writes up to 15 bytes past the end. */
export function foldLetters(letters: usize, length: i32, dna: bool): void {
  for (let done = 0; done < length; done += STEP) foldStep(letters + done, min(STEP, length - done), dna);
}

/** Writes the reverse complement of folded DNA to `to`. Writes up to 15 bytes past the end. */
export function reverseComplement(from: usize, length: i32, to: usize): void {
  // What to add to a letter to get its complement, for A to P and for Q to Z. Other bytes look up zero.
  const stepsFromA = i8x16(19, 20, 4, 4, 0, 0, -4, -4, 0, 0, 2, 0, -2, 0, 0, 0);
  const stepsFromQ = i8x16(0, 7, 0, -19, 0, -20, 0, 0, -7, 0, 0, 0, 0, 0, 0, 0);
  const backwards = i8x16(15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0);
  const a = i8x16.splat(A);
  const q = i8x16.splat(A + 16);
  for (let done = 0; done < length; done += 16) {
    const block = i8x16.swizzle(v128.load(from + length - done - 16), backwards);
    const steps = v128.or(
      i8x16.swizzle(stepsFromA, i8x16.sub(block, a)),
      i8x16.swizzle(stepsFromQ, i8x16.sub(block, q)),
    );
    v128.store(to + done, i8x16.add(block, steps));
  }
}
