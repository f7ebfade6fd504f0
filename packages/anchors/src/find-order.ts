import { BdError, letterCounts, type ProgressOptions, type Text } from '@bd-anchors/core-strings';
import { checkCount, checkOptions } from '@bd-anchors/core-strings/internal';
import { countAnchors, lettersOf, totalLength } from './density';
import { type AnchorOptions, checkAnchorOptions, fitToText, lettersIn, isHashed } from './parameters';

/** Options of `findOrder`. The scheme must be `plain` or `reduced`. */
export interface OrderOptions extends Omit<AnchorOptions, 'order'>, ProgressOptions {
  /**
   * Orders are compared on about this many letters, spread over the text. At least ℓ, and may be Infinity. Default
   * 1,000,000, or 32ℓ if that is more.
   */
  sampleLetters?: number;
}

/** The result of `findOrder`. */
export interface FoundOrder {
  /** The letters of the text, least first. */
  order: Uint8Array;
  /** `exhaustive` is the true optimum for the letters sampled; `local-search` may miss it. */
  method: 'exhaustive' | 'local-search';
  /** The number of orders that were compared. */
  ordersTried: number;
  /** The number of letters on which they were compared. */
  sampleLetters: number;
  /** The number of anchors of the whole text under `order`. It is never more than `anchorsInByteOrder`. */
  anchors: number;
  /** The number of anchors of the whole text under byte order. */
  anchorsInByteOrder: number;
}

const MAX_EXHAUSTIVE_LETTERS = 6;
const MAX_LOCAL_TRIES = 1000;
const DEFAULT_SAMPLE = 1_000_000;

/** Evenly spaced stretches of the records, of about `wanted` letters in all. */
function sampleOf(records: Uint8Array[], wanted: number, minLength: number): Uint8Array[] {
  const total = totalLength(records);
  const stretch = Math.min(wanted, Math.max(2 ** 13, 32 * minLength));
  if (total <= wanted) return records;
  const spacing = (total * stretch) / wanted;
  const sample: Uint8Array[] = [];
  let offset = 0;
  for (const letters of records) {
    for (let i = Math.floor(offset / spacing); i * spacing < offset + letters.length; i++) {
      const start = Math.floor(i * spacing) - offset;
      if (start + stretch > 0) sample.push(letters.subarray(Math.max(0, start), start + stretch));
    }
    offset += letters.length;
  }
  return sample;
}

function permutations(letters: number[]): number[][] {
  if (letters.length <= 1) return [letters];
  return letters.flatMap((first, i) => permutations(letters.toSpliced(i, 1)).map((rest) => [first, ...rest]));
}

/** Remembers the best order tried. */
class Contest {
  tries = 0;
  best: number[] = [];
  #fewest = Infinity;

  constructor(private readonly count: (order: number[], tries: number) => number) {}

  /** Whether `order` is the best so far. */
  try(order: number[]): boolean {
    const anchors = this.count(order, ++this.tries);
    if (anchors >= this.#fewest) return false;
    [this.best, this.#fewest] = [order, anchors];
    return true;
  }
}

/**
 * Moves one letter at a time until no move helps. The least letters decide most windows, so every letter is
 * tried as the least before any is tried as the second least.
 */
function searchLocally(contest: Contest, letters: number[], counts: Float64Array): void {
  const rareFirst = letters.toSorted((a, b) => counts[a] - counts[b]);
  for (const start of [letters, rareFirst, rareFirst.toReversed()]) contest.try(start);
  for (let improved = true; improved;) {
    improved = false;
    for (let to = 0; to < letters.length; to++) {
      for (const letter of rareFirst.toReversed()) {
        if (contest.tries >= MAX_LOCAL_TRIES) return;
        if (contest.best[to] === letter) continue;
        const moved = contest.best.filter((other) => other !== letter).toSpliced(to, 0, letter);
        if (contest.try(moved)) improved = true;
      }
    }
  }
}

/**
 * Searches for the order of the letters that gives the fewest plain or reduced anchors. That is NP-hard, so
 * all orders are tried only for up to six letters; more get a local search of up to 1,000 orders.
 * Throws `BAD_ARGUMENT` for invalid options, such as the `randomized` or `keyed` scheme.
 */
export function findOrder(text: Text, options: OrderOptions = {}): FoundOrder {
  const checked = checkAnchorOptions({ ...checkOptions(options), order: undefined }, 'sample');
  if (isHashed(checked.scheme)) {
    throw new BdError('BAD_ARGUMENT', 'an order of the letters needs the plain or reduced scheme');
  }
  const { sampleLetters = Math.max(DEFAULT_SAMPLE, 32 * checked.minLength), onProgress } = options;
  checkCount('sampleLetters', sampleLetters, checked.minLength);
  const records = lettersOf(text);
  const counts = letterCounts(records);
  const letters = lettersIn(counts);
  const parameters = fitToText(checked, () => counts);
  const countOn = (part: Uint8Array[], order: number[]): number =>
    countAnchors(part, { ...parameters, order: Uint8Array.from(order) });

  const sample = sampleOf(records, sampleLetters, checked.minLength);
  const all = letters.length <= MAX_EXHAUSTIVE_LETTERS ? permutations(letters) : undefined;
  const contest = new Contest((order, done) => {
    onProgress?.({ phase: 'search', done, total: all?.length ?? MAX_LOCAL_TRIES });
    return countOn(sample, order);
  });
  if (all) all.forEach((order) => contest.try(order));
  else searchLocally(contest, letters, counts);

  // The best order for the sample can still be worse than byte order on the whole text.
  const [found, anchorsInByteOrder] = [countOn(records, contest.best), countOn(records, letters)];
  return {
    order: Uint8Array.from(found < anchorsInByteOrder ? contest.best : letters),
    method: all ? 'exhaustive' : 'local-search',
    ordersTried: contest.tries,
    sampleLetters: totalLength(sample),
    anchors: Math.min(found, anchorsInByteOrder),
    anchorsInByteOrder,
  };
}
