import fc from 'fast-check';

export const bytes = (text: string): Uint8Array => new TextEncoder().encode(text);
export const latin1 = (letters: Uint8Array): string => Buffer.from(letters).toString('latin1');

/** Whole numbers below a bound, from a seed (xorshift on a scrambled state). */
export function seededRandom(seed: number): (bound: number) => number {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((Math.imul(state, 0x2545f491) >>> 0) / 2 ** 32) * bound);
  };
}

export function randomText(length: number, alphabet = 'ACGT', seed = 1): Uint8Array {
  const random = seededRandom(seed);
  return new Uint8Array(length).map(() => alphabet.charCodeAt(random(alphabet.length)));
}

export function periodicText(length: number, unit: Uint8Array): Uint8Array {
  return new Uint8Array(length).map((_, i) => unit[i % unit.length]);
}

export function fibonacciText(length: number): Uint8Array {
  let [shorter, longer] = ['A', 'AC'];
  while (longer.length < length) [shorter, longer] = [longer, longer + shorter];
  return bytes(longer.slice(0, length));
}

/** Texts that break naive string algorithms, by name. */
export const HARD_TEXTS: Record<string, (length: number) => Uint8Array> = {
  'one letter': (length) => periodicText(length, bytes('A')),
  'short period': (length) => periodicText(length, bytes('ACGTTGA')),
  Fibonacci: fibonacciText,
  '100 copies': (length) => periodicText(length, randomText(Math.ceil(length / 100))),
};

const ALL_BYTES = String.fromCharCode(...Array(256).keys());

/** Random stretches, runs, periods, Fibonacci words and copies of what came before, joined. */
function patchwork(length: number, alphabet: string, pieceLength: number, seed: number): Uint8Array {
  const random = seededRandom(seed);
  const fresh = (size: number): Uint8Array => randomText(size, alphabet, random(2 ** 30));
  const text = new Uint8Array(length);
  for (let end = 0; end < length;) {
    const size = Math.min(1 + random(pieceLength), length - end);
    const pieces = [
      () => fresh(size),
      () => fresh(1),
      () => periodicText(size, fresh(1)),
      () => periodicText(size, fresh(2 + random(9))),
      () => fibonacciText(size).map((letter) => alphabet.charCodeAt((letter >> 1) % alphabet.length)),
      () => text.slice(random(end), end).subarray(0, size),
      () => text.slice(0, end).subarray(0, size),
    ];
    const piece = pieces[random(pieces.length)]();
    text.set(piece, end);
    end += piece.length;
  }
  return text;
}

/** Texts of up to `maxLength` letters, the empty one included, with every kind of repetition. */
export function texts(
  maxLength: number,
  alphabets = ['AC', 'ACGT', 'ACGTN', '\0\xff', ALL_BYTES],
): fc.Arbitrary<Uint8Array> {
  const pieceLengths = fc.constantFrom(4, 30, 150, maxLength);
  return fc
    .tuple(fc.nat(maxLength), fc.constantFrom(...alphabets), pieceLengths, fc.nat())
    .map((parameters) => patchwork(...parameters));
}

/** Checks a property under a fixed seed. `BDA_SEED` picks another, and `BDA_RUNS` multiplies the runs. */
export function checkProperty<Values extends [unknown, ...unknown[]]>(
  runs: number,
  arbitraries: { [K in keyof Values]: fc.Arbitrary<Values[K]> },
  check: (...values: Values) => void | Promise<void>,
): Promise<void> {
  const property = fc.asyncProperty<Values>(...arbitraries, async (...values) => check(...values));
  const { BDA_SEED = 1, BDA_RUNS = 1 } = process.env;
  return fc.assert(property, { seed: Number(BDA_SEED), numRuns: runs * Number(BDA_RUNS) });
}
