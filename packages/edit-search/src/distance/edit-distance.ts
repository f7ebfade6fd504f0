import {
  type Alphabet,
  ALPHABETS,
  foldLetters,
  type Letters,
  LIMITS,
  toBytes,
} from '@bd-anchors/core-strings';
import {
  checkChoice,
  checkCount,
  checkLimit,
  checkOptions,
  withScratch,
} from '@bd-anchors/core-strings/internal';
import { cigarOf } from './cigar';
import { kernelBound, type WideString, Workspace } from './workspace';

/** Options of `editDistance` and `align`. */
export interface DistanceOptions {
  /** Default `text`, in which a letter is a Unicode code point. A byte that is not UTF-8 is a letter too. */
  alphabet?: Alphabet;
  /** Give up as soon as the distance is known to exceed this, which is much quicker. By default there is no limit. */
  maxDistance?: number;
}

/** An optimal global alignment of two strings. */
export interface Alignment {
  /** The edit distance. */
  distance: number;
  /** Such as `2=1X2=`: `=` match, `X` substitution, `I` a letter of the first string only, `D` of the second only. */
  cigar: string;
}

/** A workspace that has grown past this is dropped after use. */
const MAX_KEPT_BYTES = 64 * 2 ** 20;
let cachedWorkspace: Workspace | undefined;

function store(workspace: Workspace, letters: Letters, alphabet: Alphabet): WideString {
  const checked = typeof letters === 'string' ? letters : toBytes(letters);
  checkLimit('letters in a string', checked.length, LIMITS.patternLength);
  if (alphabet !== 'text') return workspace.storeWide(foldLetters(checked, alphabet), alphabet === 'prose');
  return typeof checked === 'string'
    ? workspace.storeCodePoints(checked)
    : workspace.storeWide(checked, true);
}

function measure<Result>(
  a: Letters,
  b: Letters,
  options: DistanceOptions,
  finish: (distance: number, words: () => Uint32Array[]) => Result,
): Result {
  const alphabet = checkChoice('alphabet', checkOptions(options).alphabet ?? 'text', ALPHABETS);
  const bound = kernelBound(checkCount('maxDistance', options.maxDistance ?? Infinity, 0));
  const workspace = (cachedWorkspace ??= new Workspace());
  const { heap, exports } = workspace;
  const result = withScratch(heap, () => {
    const [query, other] = [store(workspace, a, alphabet), store(workspace, b, alphabet)];
    const distance = workspace.withQuery(query, (band) =>
      exports.rangeDistance(band, 0, query.length, other.pointer, other.length, true, bound),
    );
    return finish(distance < 0 ? Infinity : distance, () =>
      [query, other].map(({ pointer, length }) => heap.words(pointer, length)),
    );
  });
  if (heap.allBytes.length > MAX_KEPT_BYTES) cachedWorkspace = undefined;
  return result;
}

/**
 * Returns the Levenshtein distance: the fewest insertions, deletions and substitutions that turn `a` into `b`, or
 * `Infinity` if that is more than `maxDistance`. O(n ⌈d / 64⌉) for strings of n letters, where d is the lesser of the
 * distance and `maxDistance`. Throws `BAD_ARGUMENT` for an invalid option, and `LIMIT_EXCEEDED` for a string longer
 * than `LIMITS.patternLength`.
 */
export function editDistance(a: Letters, b: Letters, options: DistanceOptions = {}): number {
  return measure(a, b, options, (distance) => distance);
}

/**
 * Returns an optimal alignment of `a` to `b`, or `undefined` if their distance d is more than `maxDistance`. O(nd) time
 * at worst, O(n) memory. Throws as `editDistance` does.
 */
export function align(a: Letters, b: Letters, options: DistanceOptions = {}): Alignment | undefined {
  return measure(a, b, options, (distance, words) => {
    if (distance === Infinity) return undefined;
    const [first, second] = words();
    return { distance, cigar: cigarOf(first, second, distance) };
  });
}
