import { type Alphabet, detectAlphabet } from '@bd-anchors/core-strings';
import { isAlphabetInDoubt, say } from '@bd-anchors/core-strings/internal';
import { byteString } from '../bytes/byte-stream';
import type { ReadContext } from '../context';
import type { FormatReader } from '../format';
import type { Head } from '../bytes/head';
import { lettersAsPasted } from './oligos';

/** Detects the alphabet of a sequence file, unless the user stated it. */
export function settleAlphabet(reader: FormatReader, head: Head, context: ReadContext): void {
  const sample = context.wantedAlphabet === 'auto' ? reader.sampleLetters?.(head, context) : undefined;
  if (sample === undefined) return;
  // A format that states its alphabet gives that name instead of letters.
  context.alphabet = typeof sample === 'string' ? sample : detectAlphabet(sample);
  if (typeof sample === 'string' || !isAlphabetInDoubt(sample)) return;
  const other = context.alphabet === 'dna' ? 'protein' : 'dna';
  const doubt = `${context.name} is read as ${context.alphabet}, though it may be ${other}`;
  context.warn('DOUBTFUL_ALPHABET', say`${doubt}; if so, give ${{ option: 'alphabet', value: other }}`);
}

const SAMPLE_BYTES = 4096;
const FEWEST = { bases: 20, aminoAcids: 50 };
/** The bytes that no bare sequence has. They rule out ordinary text within a few bytes. */
const IS_FOREIGN = new Uint8Array(256).map((_, byte) =>
  Number(/[^A-Za-z\d\s*-]/.test(String.fromCharCode(byte))),
);

/** The alphabet of text that is a sequence with no header, perhaps in numbered blocks. */
export function bareSequenceAlphabet(text: Uint8Array): 'dna' | 'protein' | undefined {
  const sample = text.subarray(0, SAMPLE_BYTES);
  for (let i = 0; i < sample.length; i++) if (IS_FOREIGN[sample[i]]) return undefined;
  const blocks = byteString(sample).match(/[A-Za-z]+/g) ?? [];
  const letters = blocks.join('');
  const others = letters.replace(/[ACGTUN]/gi, '');
  if (new Set(letters).size < 2 || letters.length < FEWEST.bases) return undefined;
  if (others.length <= letters.length / 10 && !/[^RYKMSWBDHV]/i.test(others)) return 'dna';
  // English in capitals would have an O or a J, which proteins lack, or a space every few letters.
  const isProtein = !/[^A-Z]|[JO]/.test(letters) && blocks.length <= letters.length / 8;
  return isProtein && letters.length >= FEWEST.aminoAcids ? 'protein' : undefined;
}

/** Whether most lines of a file would pass for sequences of an alphabet that the user has stated. */
export function isBareSequence({ lines }: Head, alphabet: Alphabet): boolean {
  const letters = alphabet === 'dna' ? /^[ACGTURYKMSWBDHVNIX*.-]+$/i : /^([A-Z*.-]+|[a-z*.-]{30,})$/;
  const first = lines.slice(0, 100);
  return 2 * first.filter((line) => letters.test(lettersAsPasted(line, alphabet))).length > first.length;
}
