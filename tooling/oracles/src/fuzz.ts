import { seededRandom } from './texts';

const TELLING_BYTES = [0, 1, 0x0a, 0x0d, 0x20, 0x22, 0x2b, 0x3e, 0x40, 0x5c, 0x7f, 0x80, 0xc6, 0xce, 0xff];

/** A copy of `bytes` with a few changes. Unless `keepLength`, stretches are also cut, repeated or added. */
export function damage(bytes: Uint8Array, seed: number, keepLength = false): Uint8Array {
  const random = seededRandom(seed);
  const damaged = [...bytes];
  for (let changes = 1 + random(3); changes > 0; changes--) {
    const at = random(damaged.length);
    const stretch = damaged.slice(random(damaged.length)).slice(0, 1 + random(12));
    const changesInPlace = [
      () => (damaged[at] ^= 1 << random(8)),
      () => (damaged[at] = TELLING_BYTES[random(TELLING_BYTES.length)]),
      () => damaged.fill([0, 0xff][random(2)], at, at + 1 + random(8)),
      () => stretch.slice(0, damaged.length - at).forEach((byte, i) => (damaged[at + i] = byte)),
    ];
    const resizes = [
      () => damaged.splice(at, 1 + random(12)),
      () => damaged.splice(at, 0, ...stretch),
      () => damaged.splice(at),
    ];
    const all = keepLength ? changesInPlace : [...changesInPlace, ...resizes];
    if (damaged.length > 0) all[random(all.length)]();
  }
  return Uint8Array.from(damaged);
}

/** Lets coded errors pass, and throws anything else: a trap, a `RangeError`, a failed assertion. */
export function allowCodedError(error: unknown): void {
  if (!(error instanceof Error) || error.name !== 'BdError') throw error;
}
