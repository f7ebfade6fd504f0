import { byte, setWord } from '@bd-anchors/core-strings/kernel/words';

const BASE: i32 = 0x2f0b4c47;
const SCRAMBLER: i32 = 0x2c1b3c6d;

function power(exponent: i32): i32 {
  let result = 1;
  for (let square = BASE; exponent > 0; exponent >>= 1, square *= square) if (exponent & 1) result *= square;
  return result;
}

/**
 * Writes the Karp-Rabin fingerprint, modulo 2^32, of the k-mer at each of `count` positions. The fingerprints are
 * scrambled one-to-one, so that the order of neighbouring k-mers looks random.
 */
export function karpRabinKeys(letters: usize, count: i32, k: i32, keys: usize): void {
  const firstWeight = power(k);
  let hash = 0;
  for (let i = 0; i < k; i++) hash = hash * BASE + byte(letters, i);
  for (let i = 0; i < count; i++) {
    setWord(keys, i, (hash ^ (hash >>> 15)) * SCRAMBLER);
    hash = hash * BASE + (byte(letters, i + k) - firstWeight * byte(letters, i));
  }
}
