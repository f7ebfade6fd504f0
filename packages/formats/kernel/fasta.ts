// The FASTA parser: one chunk a call, with its state handed in and out.
import { setWord } from '@bd-anchors/core-strings/kernel/words';

/** Where the parser is. It starts in the first. */
enum FastaState {
  LineStart,
  InSequence,
  BeforeName,
  InName,
  SkippingLine,
}

/** What a chunk gave. */
// @unmanaged
class FastaChunk {
  letterCount: i32 = 0;
  nameBytes: i32 = 0;
  recordCount: i32 = 0;
  headerCount: i32 = 0;
  /** Whether a letter is foreign to the alphabet. */
  hasOddLetter: bool = false;
}

const TAB = 0x09;
const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const HASH = 0x23;
const SEMICOLON = 0x3b;
const HEADER_MARK = 0x3e;

/** Joining files puts their marks among the sequences. */
// @inline
function isInByteOrderMark(char: i32): bool {
  return char == 0xef || char == 0xbb || char == 0xbf;
}

/** From e on: the letters that only proteins have, if the alphabet is DNA. */
// @inline
export function proteinOnlyLetters(dna: bool): v128 {
  return dna ? i8x16(-1, -1, 0, 0, -1, -1, 0, -1, 0, 0, -1, -1, -1, 0, 0, 0) : i8x16.splat(0);
}

/** Copies the stretch of expected letters at `from`, and returns its length. Overruns by a vector. */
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
  // They stop the copy until one has been seen.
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
      // Also in mid-line, where joining files puts it if the first has no final line end.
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
