// Each writer starts at `out`, returns the address where its output ends, and may overrun that by up to 16 bytes.

const ZERO = 0x30;

// @inline
export function copyBytes(out: usize, from: usize, length: i32): usize {
  v128.store(out, v128.load(from));
  for (let i = 16; i < length; i += 16) v128.store(out + i, v128.load(from + i));
  return out + length;
}

/** The eight digits of a number below 10^8, the first in the lowest byte. */
// @inline
function eightDigits(value: u32): u64 {
  const high = value / 10000;
  const fours = (<u64>high) | ((<u64>(value - 10000 * high)) << 32);
  // Each multiplication divides all lanes at once, by 100 and then by 10.
  const hundreds = ((fours * 5243) >> 19) & 0x0000007f0000007f;
  const twos = hundreds | ((fours - 100 * hundreds) << 16);
  const tens = ((twos * 103) >> 10) & 0x000f000f000f000f;
  return tens | ((twos - 10 * tens) << 8);
}

export function writeNumber(out: usize, value: u64): usize {
  if (value < 10) {
    store<u8>(out, ZERO + <i32>value);
    return out + 1;
  }
  const high = value / 100000000;
  const digits = eightDigits(<u32>(value - 100000000 * high));
  const zeros = high ? 0 : (<i32>ctz(digits)) >> 3;
  if (high) out = writeNumber(out, high);
  store<u64>(out, (digits | 0x3030303030303030) >> (8 * zeros));
  return out + 8 - zeros;
}
