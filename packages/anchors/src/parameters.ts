import { BdError, type Letters, LIMITS, toBytes } from '@bd-anchors/core-strings';
import { checkChoice, checkInteger, checkOptions, say, showLetter } from '@bd-anchors/core-strings/internal';

/** The names of the sampling schemes. `Scheme` describes each. */
export const SCHEMES = ['randomized', 'reduced', 'plain', 'keyed'] as const;

/**
 * How a window of ℓ letters picks its anchor. Among equal rotations the leftmost wins.
 *
 * - `plain`: the start of its smallest rotation.
 * - `reduced`: the same, among its first ℓ − r positions.
 * - `randomized`: among its first ℓ − r positions, the one whose r + 1 letters have the smallest hash,
 *   with ties broken by the smallest rotation.
 * - `keyed`: the same, by a cheaper hash of only the first eight letters. An index looks such an anchor up by its
 *   r + 1 letters, which are its *key*.
 */
export type Scheme = (typeof SCHEMES)[number];

/** Options that decide which positions are anchors. */
export interface AnchorOptions {
  /** The window length ℓ. Default 64. */
  minLength?: number;
  /**
   * How a window picks its anchor. `anchors` defaults to `plain`, or to `reduced` if `reduce` is above 0. So does an
   * index with an `order`. Other indexes default to `keyed`, or to `randomized` if ℓ < 32 or `reduce` is given.
   */
  scheme?: Scheme;
  /**
   * r: a window's last r positions cannot be its anchor. From 0 to ℓ − 1, and for `keyed` at least 7. Defaults:
   *
   * - `reduced`: ⌈3 log ℓ / log σ⌉ for a text of σ distinct letters (taken as at least 2), clamped to ℓ − 1.
   * - `randomized`: ⌈ℓ / 4⌉ − 1, clamped to 15.
   * - `keyed`: ⌊ℓ / 8⌋ + 11, clamped to 127 and to ⌊ℓ / 2⌋ − 1.
   */
  reduce?: number;
  /** For `plain` and `reduced`: every letter of the text once, least first. Default: byte order. */
  order?: Letters;
}

/** Checked options. Only the reduced scheme can leave `reduce` open, until the text is known. */
export interface CheckedOptions {
  minLength: number;
  scheme: Scheme;
  reduce: number | undefined;
  order: Uint8Array | undefined;
}

/** Everything that decides which positions are anchors. */
export interface AnchorParameters extends CheckedOptions {
  reduce: number;
}

const DEFAULT_MIN_LENGTH = 64;
const MAX_HASHED_LETTERS = 16;

/**
 * The default length of the k-mers that `randomized` hashes: long enough that equal k-mers are rare within a window,
 * and short enough to leave the window most of its positions.
 */
export function hashedLettersFor(minLength: number): number {
  return Math.min(Math.ceil(minLength / 4), MAX_HASHED_LETTERS);
}

/** A longer key is more often rare, but leaves a window fewer positions to pick from, which makes more anchors. */
const KEY_LETTERS = { least: 8, base: 12, share: 1 / 8, most: 128 };
/** The keys of shorter windows are too short to be rare. */
const LEAST_KEYED_LENGTH = 32;

function keyLettersFor(minLength: number): number {
  const { least, base, share, most } = KEY_LETTERS;
  return Math.max(least, Math.floor(Math.min(base + share * minLength, most, minLength / 2)));
}

function defaultScheme({ order, reduce }: AnchorOptions, minLength: number, purpose: Purpose): Scheme {
  if (purpose === 'sample' || order !== undefined) return reduce ? 'reduced' : 'plain';
  return reduce === undefined && minLength >= LEAST_KEYED_LENGTH ? 'keyed' : 'randomized';
}

/** Whether the anchors are wanted themselves, or for an index. The two have different default schemes. */
type Purpose = 'sample' | 'index';

export function checkAnchorOptions(options: AnchorOptions, purpose: Purpose): CheckedOptions {
  const minLength = checkInteger(
    'minLength',
    checkOptions(options).minLength ?? DEFAULT_MIN_LENGTH,
    1,
    LIMITS.minLength,
  );
  const scheme = checkChoice('scheme', options.scheme ?? defaultScheme(options, minLength, purpose), SCHEMES);
  if (scheme === 'keyed' && minLength < KEY_LETTERS.least)
    throw new BdError(
      'BAD_ARGUMENT',
      `the keyed scheme needs windows of at least ${KEY_LETTERS.least} letters; use the randomized scheme`,
    );
  let { reduce } = options;
  if (reduce !== undefined)
    checkInteger('reduce', reduce, scheme === 'keyed' ? KEY_LETTERS.least - 1 : 0, minLength - 1);
  if (scheme === 'plain' && reduce) {
    throw new BdError(
      'BAD_ARGUMENT',
      say`the plain scheme takes no ${{ option: 'reduce' }}; use the reduced scheme`,
    );
  }
  if (scheme === 'plain') reduce = 0;
  if (scheme === 'randomized') reduce ??= hashedLettersFor(minLength) - 1;
  if (scheme === 'keyed') reduce ??= keyLettersFor(minLength) - 1;
  return { minLength, scheme, reduce, order: checkOrder(options.order, scheme) };
}

/** Whether an index has the default sampling of this release, or of a release before format version 3. */
export function isDefaultSampling({ minLength, scheme, reduce }: Omit<AnchorParameters, 'order'>): boolean {
  if (scheme === 'keyed') return minLength >= LEAST_KEYED_LENGTH && reduce === keyLettersFor(minLength) - 1;
  return scheme === 'randomized' && reduce === hashedLettersFor(minLength) - 1;
}

/** Whether `asked` names the default sampling from before format version 3, while `saved` has the current default. */
export function asksForFormerDefault(
  saved: Omit<AnchorParameters, 'order'>,
  asked: Pick<AnchorOptions, 'scheme' | 'reduce'>,
): boolean {
  const former = hashedLettersFor(saved.minLength) - 1;
  const { scheme = 'randomized', reduce = former } = asked;
  return saved.scheme === 'keyed' && isDefaultSampling(saved) && scheme === 'randomized' && reduce === former;
}

/** Whether a hash ranks the positions, and not their letters. */
export function isHashed(scheme: Scheme): boolean {
  return scheme === 'randomized' || scheme === 'keyed';
}

function checkOrder(order: Letters | undefined, scheme: Scheme): Uint8Array | undefined {
  if (order === undefined) return undefined;
  if (isHashed(scheme)) {
    throw new BdError('BAD_ARGUMENT', 'an order of the letters needs the plain or reduced scheme');
  }
  const letters = Uint8Array.from(toBytes(order));
  const repeated = letters.find((letter, i) => letters.indexOf(letter) < i);
  if (repeated === undefined) return letters;
  throw new BdError('BAD_ARGUMENT', `the order lists ${showLetter(repeated)} twice; list each letter once`);
}

/** The byte values that occur, in byte order. */
export function lettersIn(counts: ArrayLike<number>): number[] {
  return Array.from({ length: 256 }, (_, letter) => letter).filter((letter) => counts[letter] > 0);
}

/** Refuses an order that leaves out a letter that occurs. */
export function checkOrderCovers(order: Uint8Array, counts: ArrayLike<number>): void {
  const missing = lettersIn(counts).filter((letter) => !order.includes(letter));
  if (missing.length === 0) return;
  const shown = missing.map(showLetter).join(', ');
  throw new BdError('BAD_ARGUMENT', `the order misses ${shown}; it must list every letter of the text`);
}

/** Fills in the default `reduce` and checks `order` against the text. Calls `countLetters` only if either needs it. */
export function fitToText(options: CheckedOptions, countLetters: () => ArrayLike<number>): AnchorParameters {
  const { minLength, reduce, order } = options;
  if (reduce !== undefined && !order) return { ...options, reduce };
  const counts = countLetters();
  if (order) checkOrderCovers(order, counts);
  return { ...options, reduce: reduce ?? defaultReduce(minLength, lettersIn(counts).length) };
}

/** Computes ⌈3 log ℓ / log σ⌉ as the least r with σ^r ≥ ℓ³, in integers to avoid rounding errors. */
function defaultReduce(minLength: number, alphabetSize: number): number {
  const base = BigInt(Math.max(alphabetSize, 2));
  let reduce = 0;
  while (base ** BigInt(reduce) < BigInt(minLength) ** 3n) reduce++;
  return Math.min(reduce, minLength - 1);
}
