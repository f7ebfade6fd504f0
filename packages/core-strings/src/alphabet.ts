import { type Letters, toBytes } from './bytes';
import { GrowingArray } from './columns';
import { foldInPieces, ProseFolder } from './prose';
import { PROSE_FOLDING, type ProseFolding } from './unicode';

/** The names of the alphabets. `Alphabet` describes each. */
export const ALPHABETS = ['dna', 'protein', 'text', 'prose'] as const;

/**
 * How bytes are read as letters.
 *
 * - `dna`: case is folded, U equals T, and there are two strands.
 * - `protein`: case is folded.
 * - `text`: bytes as they are.
 * - `prose`: UTF-8 in NFKC and case-folded. Each run of characters that are not letters, marks or digits becomes one
 * space, or is dropped at either end and beside a letter of a script without spaces. Invisible characters, such as
 * soft hyphens, are dropped. Coordinates are those of the original.
 */
export type Alphabet = (typeof ALPHABETS)[number];

/** The alphabet that applies byte by byte. Prose is folded as a whole, so its single bytes are read as `text`. */
export function bytewise(alphabet: Alphabet): Exclude<Alphabet, 'prose'> {
  return alphabet === 'prose' ? 'text' : alphabet;
}

/** The byte map that sends each letter of `from` to the letter of `to` at the same index. */
function translation(from: string, to: string): Uint8Array {
  const table = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  for (let i = 0; i < from.length; i++) table[from.charCodeAt(i)] = to.charCodeAt(i);
  return table;
}

const UPPER = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
const FOLDS: Record<Exclude<Alphabet, 'prose'>, Uint8Array> = {
  dna: translation(`${UPPER.toLowerCase()}uU`, `${UPPER}TT`),
  protein: translation(UPPER.toLowerCase(), UPPER),
  text: translation('', ''),
};
const COMPLEMENT = translation('ACGTRYKMBVDH', 'TGCAYRMKVBHD');

function translate(letters: Uint8Array, table: Uint8Array): Uint8Array {
  const translated = new Uint8Array(letters.length);
  for (let i = 0; i < letters.length; i++) translated[i] = table[letters[i]];
  return translated;
}

const FOLDERS: Partial<Record<ProseFolding, ProseFolder>> = {};

/** A copy of `letters` in the form that `alphabet` compares. */
export function foldLetters(letters: Letters, alphabet: Alphabet): Uint8Array;
/** The same, with prose in the given folding, such as that of an earlier index. */
export function foldLetters(
  letters: Letters,
  alphabet: Alphabet,
  folding: ProseFolding | undefined,
): Uint8Array;
export function foldLetters(
  letters: Letters,
  alphabet: Alphabet,
  folding: ProseFolding = PROSE_FOLDING,
): Uint8Array {
  const bytes = toBytes(letters);
  if (alphabet !== 'prose') return translate(bytes, FOLDS[alphabet]);
  const folded = new GrowingArray(Uint8Array);
  for (const piece of foldInPieces(
    (FOLDERS[folding] ??= new ProseFolder(folding)).start(),
    bytes.length,
    (from, to) => bytes.subarray(from, to),
  ))
    folded.append(piece.letters);
  return folded.take();
}

/** The reverse complement of DNA, in upper case. IUPAC codes are complemented; other letters keep their value. */
export function reverseComplement(letters: Letters): Uint8Array {
  return translate(foldLetters(letters, 'dna'), COMPLEMENT).reverse();
}

/** How often each of the 256 byte values occurs in `records`, indexed by the byte. */
export function letterCounts(records: Uint8Array[]): Float64Array {
  const counts = new Float64Array(256);
  for (const letters of records) for (let i = 0; i < letters.length; i++) counts[letters[i]]++;
  return counts;
}

/** A table of 256 bytes, with 1 for each value that occurs. Several times quicker than `letterCounts`. */
export function lettersPresent(records: Uint8Array[]): Uint8Array {
  const marks = new Uint8Array(256);
  for (const letters of records) {
    const words = new DataView(letters.buffer, letters.byteOffset, letters.length);
    let i = 0;
    for (; i + 4 <= letters.length; i += 4) {
      const four = words.getInt32(i, true);
      marks[four & 255] = marks[(four >> 8) & 255] = marks[(four >> 16) & 255] = marks[four >>> 24] = 1;
    }
    for (; i < letters.length; i++) marks[letters[i]] = 1;
  }
  return marks;
}

/** A protein without any of E, F, L, P and Q is rare from 20 letters on, and not to be expected from 100. */
const [LIKELY_DNA_LENGTH, CERTAIN_DNA_LENGTH] = [20, 100];

/**
 * Counts the plain bases, the letters that only proteins have, and all letters of either alphabet. X, gaps and other
 * marks are not counted. I favours neither alphabet: it is an amino acid, and in primers inosine.
 */
function classify(sample: Letters): { bases: number; aminoOnly: number; all: number } {
  const counts = letterCounts([foldLetters(sample, 'dna')]);
  const total = (letters: string): number =>
    toBytes(letters).reduce((sum, letter) => sum + counts[letter], 0);
  const [bases, aminoOnly] = [total('ACGTN'), total('EFJLOPQZ')];
  return { bases, aminoOnly, all: bases + total('RYKMSWBDHVI') + aminoOnly };
}

/** Guesses whether `sample` holds nucleotides, degenerate primers included, or amino acids. Case is ignored. */
export function detectAlphabet(sample: Letters): 'dna' | 'protein' {
  const { bases, aminoOnly, all } = classify(sample);
  if (aminoOnly > 0) return bases >= 0.9 * all ? 'dna' : 'protein';
  return bases >= 0.5 * all || all >= LIKELY_DNA_LENGTH ? 'dna' : 'protein';
}

/** Whether a sample would pass both for degenerate primers and for peptides. */
export function isAlphabetInDoubt(sample: Letters): boolean {
  const { bases, aminoOnly, all } = classify(sample);
  return aminoOnly === 0 && all < CERTAIN_DNA_LENGTH && bases < (2 / 3) * all;
}

/** Formats a letter for a message: quoted if it is printable, and otherwise as a hexadecimal escape. */
export function showLetter(letter: number): string {
  const printable = letter > 0x20 && letter < 0x7f;
  return printable ? `'${String.fromCharCode(letter)}'` : `\\x${letter.toString(16).padStart(2, '0')}`;
}
