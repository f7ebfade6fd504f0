// Splits FASTQ as sequencers write it: four lines a read, with plain letters. The general reader takes all else.
import { byte, setWord, word } from '@bd-anchors/core-strings/kernel/words';
import { copyLetters, proteinOnlyLetters } from './fasta';

const TAB = 0x09;
const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const SEPARATOR_MARK = 0x2b;
const HEADER_MARK = 0x40;

/** The output arrays for the reads of a chunk. Each needs 16 spare bytes. */
// @unmanaged
export class FastqChunk {
  letters!: usize;
  offsets!: usize;
  /** A read's qualities have the same offsets as its letters. */
  qualities!: usize;
  names!: usize;
  nameOffsets!: usize;
  reads: i32 = 0;
  lines: i32 = 0;
}

/** Copies the printable characters at `from`, other than space, and returns their number. */
// @inline
function copyPrintable(from: usize, to: usize): i32 {
  let length = 0;
  let others = 0;
  for (; others == 0; length += 16) {
    const block = v128.load(from + length);
    v128.store(to + length, block);
    others = i8x16.bitmask(i8x16.lt_s(i8x16.add(block, i8x16.splat(1)), i8x16.splat(<i8>(SPACE + 2))));
  }
  return length - 16 + ctz(others);
}

// @inline
function nextLineEnd(at: usize): usize {
  let found = 0;
  for (; found == 0; at += 16) {
    const block = v128.load(at);
    found = i8x16.bitmask(
      v128.or(i8x16.eq(block, i8x16.splat(<i8>LF)), i8x16.eq(block, i8x16.splat(<i8>CR))),
    );
  }
  return at - 16 + ctz(found);
}

/** The address after the LF or CRLF at `at`, or 0 if neither is there before `end`. */
// @inline
function pastLineEnd(at: usize, end: usize): usize {
  at += <usize>(byte(at, 0) == CR);
  return at < end && byte(at, 0) == LF ? at + 1 : 0;
}

/**
 * Splits a chunk into reads. Returns false unless all of them are plain four-line reads. The chunk must end with an LF,
 * and a second LF must follow it in memory.
 */
export function splitFastq(chunk: FastqChunk, at: usize, length: i32, dna: bool): bool {
  const end = at + length;
  const oddLetters = proteinOnlyLetters(dna);
  let letters = 0;
  let nameBytes = 0;
  setWord(chunk.offsets, 0, 0);
  setWord(chunk.nameOffsets, 0, 0);
  while (at < end) {
    if (byte(at, 0) != HEADER_MARK) {
      chunk.lines++;
      if (!(at = pastLineEnd(at, end))) return false;
      continue;
    }
    const name = copyPrintable(at + 1, chunk.names + nameBytes);
    const after = byte(at, 1 + name);
    if (name == 0 || !(after == LF || after == SPACE || after == CR || after == TAB)) return false;
    if (!(at = pastLineEnd(nextLineEnd(at + name), end))) return false;
    const count = copyLetters(at, end, chunk.letters + letters, oddLetters);
    if (!(at = pastLineEnd(at + count, end)) || byte(at, 0) != SEPARATOR_MARK) return false;
    if (!(at = pastLineEnd(nextLineEnd(at), end)) || copyPrintable(at, chunk.qualities + letters) != count)
      return false;
    if (!(at = pastLineEnd(at + count, end))) return false;
    chunk.lines += 4;
    setWord(chunk.offsets, ++chunk.reads, (letters += count));
    setWord(chunk.nameOffsets, chunk.reads, (nameBytes += name));
  }
  return true;
}

/** Writes a hash of 53 bits, which is never 0, as a double for each of `count` strings. */
export function hashStrings(letters: usize, offsets: usize, count: i32, hashes: usize): void {
  for (let i = 0; i < count; i++) {
    const to = word(offsets, i + 1);
    let hash = <u64>(to - word(offsets, i));
    for (let at = word(offsets, i); at < to; at += 8) {
      hash = (hash ^ (load<u64>(letters + at) << (8 * max(at + 8 - to, 0)))) * 0x9e3779b97f4a7c15;
      hash = (hash ^ (hash >> 32)) * 0xd6e8feb86659fd93;
      hash ^= hash >> 32;
    }
    store<f64>(hashes + 8 * i, <f64>max<u64>(hash >> 11, 1));
  }
}
