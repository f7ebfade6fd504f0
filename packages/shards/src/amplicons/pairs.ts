// Checks primer pairs, and packs each into one string, which is what the machinery of queries passes around.
import { BdError, type PackedStrings, packStrings, textAt } from '@bd-anchors/core-strings';
import { checkInteger, say } from '@bd-anchors/core-strings/internal';
import type { Primer, PrimerPair } from '@bd-anchors/formats';

export interface NamedPrimer {
  name: string;
  /** The letters that are searched for. */
  letters: string;
}

/** A checked pair. Each side has at least one primer. */
export interface Pair {
  name: string;
  forward: NamedPrimer[];
  reverse: NamedPrimer[];
}

export interface PairOptions {
  cross?: boolean;
  bindLength?: number;
  mismatches?: number;
  /** The most pairs that `cross` may make. */
  maxPairs?: number;
}

/** By default `cross` takes 2,000 primers. */
const MAX_CROSSED_PAIRS = (2000 * 2001) / 2;

export function primersOf({ forward, reverse }: Pair): NamedPrimer[] {
  return [...forward, ...reverse];
}

function checkSide(side: Primer | Primer[], pair: string, ending: 'F' | 'R'): NamedPrimer[] {
  const primers = [side].flat().map((primer, i) => {
    const name = `${pair}_${ending}${i > 0 ? `_alt${i}` : ''}`;
    return typeof primer === 'string'
      ? { name, letters: primer }
      : { name: primer?.name ?? name, letters: primer?.letters };
  });
  if (primers.length > 0 && primers.every(({ letters }) => typeof letters === 'string')) return primers;
  const wanted = ending === 'F' ? 'forward' : 'reverse';
  throw new BdError(
    'BAD_ARGUMENT',
    `pair ${pair} has no ${wanted} primer; give a string, or a list of strings`,
  );
}

function checkPairs(given: unknown): Pair[] {
  return ([given].flat() as (PrimerPair | undefined)[]).map((pair, i) => {
    const name = String(pair?.name ?? i + 1);
    const [forward = [], reverse = []] = [pair?.forward, pair?.reverse];
    return { name, forward: checkSide(forward, name, 'F'), reverse: checkSide(reverse, name, 'R') };
  });
}

function checkLength({ name, letters }: NamedPrimer, mismatches: number): void {
  if (letters === '')
    throw new BdError('BAD_ARGUMENT', `primer ${name} is empty; give it at least one letter`);
  if (letters.length > mismatches) return;
  throw new BdError(
    'BAD_ARGUMENT',
    say`primer ${name} has only ${letters.length} letters to bind, and so would bind everywhere; lower ${{ option: 'mismatches' }}`,
  );
}

/** Every two primers, and each with itself. */
function* crossed(all: NamedPrimer[], { maxPairs = MAX_CROSSED_PAIRS }: PairOptions): Generator<Pair> {
  const primers = [...new Map(all.map((primer) => [`${primer.name} ${primer.letters}`, primer])).values()];
  const count = (primers.length * (primers.length + 1)) / 2;
  if (count > maxPairs)
    throw new BdError(
      'LIMIT_EXCEEDED',
      say`${{ option: 'cross' }} makes ${count} pairs of ${primers.length} primers, and the limit is ${maxPairs}; give one pool at a time`,
    );
  for (const [i, first] of primers.entries())
    for (const second of primers.slice(i))
      yield { name: `${first.name}+${second.name}`, forward: [first], reverse: [second] };
}

/** `given` is a `PrimerPair` or a list of them. `clean` is applied to the letters of all primers. */
export function packPairs(
  given: unknown,
  options: PairOptions,
  clean: (letters: PackedStrings) => PackedStrings,
): PackedStrings {
  const pairs = checkPairs(given);
  const primers = pairs.flatMap(primersOf);
  const cleaned = clean(packStrings(primers.map(({ letters }) => letters)));
  const bound =
    options.bindLength === undefined ? Infinity : checkInteger('bindLength', options.bindLength, 1);
  primers.forEach((primer, i) => {
    primer.letters = textAt(cleaned, i).slice(-bound);
    checkLength(primer, options.mismatches ?? 0);
  });
  const searched = options.cross ? crossed(primers, options) : pairs;
  return packStrings(Array.from(searched, (pair) => JSON.stringify(pair)));
}

export function pairAt(packed: PackedStrings, i: number): Pair {
  return JSON.parse(textAt(packed, i)) as Pair;
}
