import { type Alphabet, foldLetters } from '@bd-anchors/core-strings';
import { entropyOf } from './store/entropy';

const SHORTEST = 4;
const LONGEST = 24;
/**
 * A seed may grow by a letter for every so many letters of the median string. Longer seeds have fewer hits, and in a
 * long string enough of them still escape all edits.
 */
const LETTERS_PER_SEED_LETTER = 70;
const LONGEST_AFFORDABLE = 16;
const SAMPLE_STRINGS = 1000;
const SAMPLE_LETTERS = 1000;

/**
 * Returns a seed length ℓ, from 4 to 24, that suits a dictionary: long enough that a seed is unlikely to occur by
 * chance, given the entropy of the letters, but at most half the median string. Shorter seeds survive more edits.
 */
export function chooseSeedLength(strings: Uint8Array[], alphabet: Alphabet): number {
  const sample = strings.filter((_, i) => i % Math.ceil(strings.length / SAMPLE_STRINGS) === 0);
  const entropy = entropyOf(
    sample.map((letters) => foldLetters(letters.subarray(0, SAMPLE_LETTERS), alphabet)),
  );
  const total = strings.reduce((sum, { length }) => sum + length, 0);
  const medianLength = Uint32Array.from(sample, ({ length }) => length).sort()[sample.length >> 1] ?? 0;
  // At log2(total) bits a seed occurs about once by chance. Two more letters make that unlikely.
  const rareLength = Math.ceil(Math.log2(total + 1) / Math.max(entropy, 1)) + 2;
  const affordableLength = Math.min(Math.floor(medianLength / LETTERS_PER_SEED_LETTER), LONGEST_AFFORDABLE);
  return Math.max(SHORTEST, Math.min(Math.max(rareLength, affordableLength), medianLength >> 1, LONGEST));
}
