// The FASTA parser. Each call parses one chunk, and the caller carries the state from one call to the next.
import { setWord } from '@bd-anchors/core-strings/kernel/words';

/** The parser's state. It starts in `LineStart`. */
enum FastaState {
  LineStart,
  InSequence,
  BeforeName,
  InName,
  SkippingLine,
}

/** The counts of what was parsed from one chunk. */
// @unmanaged
class FastaChunk {
  letterCount: i32 = 0;
  nameBytes: i32 = 0;
  recordCount: i32 = 0;
  headerCount: i32 = 0;
  /** Whether some letter is outside the alphabet. */
  hasOddLetter: bool = false;
}

const TAB = 0x09;
const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const HASH = 0x23;
const SEMICOLON = 0x3b;
const HEADER_MARK = 0x3e;

/** Concatenating files leaves their byte-order marks among the sequences. */
// @inline
function isInByteOrderMark(char: i32): bool {
  return char == 0xef || char == 0xbb || char == 0xbf;
}

/** A lookup table for the 16 letters from e on. For DNA it marks the letters that only proteins have. */
// @inline
export function proteinOnlyLetters(dna: bool): v128 {
  return dna ? i8x16(-1, -1, 0, 0, -1, -1, 0, -1, 0, 0, -1, -1, -1, 0, 0, 0) : i8x16.splat(0);
}

/** Copies from `from` up to the first unexpected byte, and returns the number copied. Overruns by up to 16 bytes. */
// @inline
export function copyLetters(from: usize, end: usize, to: usize, oddLetters: v128): i32 {
  const caseBit = i8x16.splat(0x20);
  // Moves a to z to the bottom of the signed range, so that one comparison finds them.
  const toBottom = i8x16.splat(<i8>(0x80 - 0x61));
  const lastLetter = i8x16.splat(<i8>(-0x80 + 25));
  const letterE = i8x16.splat(<i8>(-0x80 + 4));
  const limit = <i32>(end - from);
  let length = 0;
  while (length < limit) {
    const block = v128.load(from + length);
    v128.store(to + length, block);
    const shifted = i8x16.add(v128.or(block, caseBit), toBottom);
    const odd = i8x16.swizzle(oddLetters, i8x16.sub(shifted, letterE));
    const others = i8x16.bitmask(v128.or(i8x16.gt_s(shifted, lastLetter), odd));
    if (others) {
      length += ctz(others);
      break;
    }
    length += 16;
  }
  return min(length, limit);
}

/**
 * Writes the chunk's letters, its names with a line feed after each, the number of letters before each
 * name that ends here, and the offset of each header that starts here. Returns the state for the next chunk.
 */
export function parseFasta(
  chunk: FastaChunk,
  state: FastaState,
  at: usize,
  length: i32,
  dna: bool,
  letters: usize,
  names: usize,
  starts: usize,
  headers: usize,
): FastaState {
  const end = at + length;
  // Protein-only letters stop the fast copy, but only until the first odd letter has been noted.
  let oddLetters = proteinOnlyLetters(dna);
  let written = 0;
  for (; at < end; at++) {
    if (state <= FastaState.InSequence) {
      const copied = copyLetters(at, end, letters + written, oddLetters);
      if (copied > 0) state = FastaState.InSequence;
      written += copied;
      at += copied;
      if (at == end) break;
    }
    const char = <i32>load<u8>(at);
    const endsLine = char == LF || char == CR;
    const isBlank = char == SPACE || char == TAB;
    if (state == FastaState.BeforeName || state == FastaState.InName) {
      if (state == FastaState.BeforeName && isBlank) continue;
      const endsName = endsLine || isBlank;
      store<u8>(names + chunk.nameBytes++, endsName ? LF : char);
      if (endsName) setWord(starts, chunk.recordCount++, written);
      state = endsLine ? FastaState.LineStart : isBlank ? FastaState.SkippingLine : FastaState.InName;
    } else if (endsLine) {
      state = FastaState.LineStart;
    } else if (state == FastaState.SkippingLine || isBlank || isInByteOrderMark(char)) {
      continue;
    } else if (char == HEADER_MARK) {
      // A header may start in mid-line, as when files are concatenated and the first has no final line end.
      state = FastaState.BeforeName;
      setWord(headers, chunk.headerCount++, length - <i32>(end - at));
    } else if ((char == SEMICOLON || char == HASH) && state == FastaState.LineStart) {
      state = FastaState.SkippingLine;
    } else {
      chunk.hasOddLetter = true;
      oddLetters = i8x16.splat(0);
      store<u8>(letters + written++, char);
      state = FastaState.InSequence;
    }
  }
  chunk.letterCount = written;
  return state;
}
