// Karp-Rabin rolling hashes of all substrings of one length, in constant time for each.
import { reverseComplement } from '@bd-anchors/core-strings/kernel/alphabet';
import { addToWord, byte, setWord, word } from '@bd-anchors/core-strings/kernel/words';

const BASE: u64 = 0x2545f4914f6cdd1d;
const MIX: u64 = 0x9e3779b97f4a7c15;

// @unmanaged
export class RollingHashes {
  /** Whether a string and its reverse complement get the same hash. */
  bothStrands!: bool;
  seed!: i32;
  /** The output, with space for a word per letter. */
  hashes!: usize;
  /** With both strands: the reverse complement of the letters, and its hashes. */
  mirror!: usize;
  mirrorHashes!: usize;
}

function rollStep(letters: usize, count: i32, length: i32, base: u64, hashes: usize): void {
  let sum: u64 = 0;
  let power: u64 = 1;
  for (let i = 0; i < length; i++) {
    sum = sum * base + <u64>byte(letters, i);
    power *= base;
  }
  for (let i = 0; i < count; i++) {
    setWord(hashes, i, <i32>(((sum ^ (sum >> 29)) * MIX) >> 32));
    sum = sum * base + (<u64>byte(letters, i + length) - <u64>byte(letters, i) * power);
  }
}

/** Hashes the first `count` substrings of `length` letters. */
export function hashAll(rolling: RollingHashes, letters: usize, count: i32, length: i32): void {
  const base = BASE + 8 * MIX * <u64>rolling.seed;
  const hashes = rolling.hashes;
  rollStep(letters, count, length, base, hashes);
  if (!rolling.bothStrands) return;
  const mirrored = rolling.mirrorHashes;
  reverseComplement(letters, count + length - 1, rolling.mirror);
  rollStep(rolling.mirror, count, length, base, mirrored);
  for (let i = 0; i < count; i++) addToWord(hashes, i, word(mirrored, count - 1 - i));
}
