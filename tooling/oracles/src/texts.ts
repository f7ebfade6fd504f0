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

/** `letters` after `edits` random edits: insertions, deletions and substitutions, each as likely. */
export function mutate<Letter>(
  letters: Iterable<Letter>,
  edits: number,
  alphabet: ArrayLike<Letter>,
  random: (bound: number) => number,
): Letter[] {
  const edited = [...letters];
  for (let edit = 0; edit < edits; edit++) {
    const kind = edited.length > 0 ? random(3) : 0;
    const place = random(edited.length + Number(kind === 0));
    let letter = alphabet[random(alphabet.length)];
    while (kind === 2 && letter === edited[place] && alphabet.length > 1)
      letter = alphabet[random(alphabet.length)];
    edited.splice(place, Number(kind > 0), ...(kind === 1 ? [] : [letter]));
  }
  return edited;
}
