// Lines and cells that hold several sequences, such as `V3 FORWARD REVERSE`.
import type { Alphabet } from '@bd-anchors/core-strings';
import { lettersAsPasted } from './oligos';

/** The fewest letters of a whole sequence. Shorter words may be blocks of one sequence, such as GenBank's tens. */
const WHOLE_LETTERS = { dna: 12, protein: 8 };
/** Words of these lengths, if only white space separates them, are the blocks or wrapped lines of one sequence. */
const LAYOUT = { block: 10, line: 50 };
const MAX_CHARS = 5000;
/** What separates sequences. It excludes the comma in a class like [A,T], a dye's slash and a locked base's plus. */
const SEPARATOR =
  /(?:\s|[,;|&](?![^[\](){}]{0,8}[\])}]))+|(?<=[A-Z]{8}|3['′’])\/(?=[A-Z]{8}|5['′’])|(?<=[A-Z]{15})\+(?=[A-Z]{15})/i;
const LABEL = /^\w+[:=](?=.{8})/;

export interface SeveralSequences {
  /** The words before the first sequence. */
  name: string | undefined;
  /** `word` is the sequence's number among all words, from 1. */
  sequences: { text: string; word: number }[];
  /** Whether only white space separates the sequences, so that they may really be one. */
  mayBeOne: boolean;
}

/** The number of letters in a word that is a sequence or part of one, or else 0. A short word must be plain bases. */
function lettersIn(word: string, alphabet: Alphabet): number {
  if (alphabet !== 'dna') return /^[A-Z]+\*?$/.test(word) ? word.length : 0;
  const letters = lettersAsPasted(word, alphabet);
  const known = letters.length >= WHOLE_LETTERS.dna ? /^[ACGTURYKMSWBDHVNI]+$/i : /^[ACGTUN]+$/i;
  return known.test(letters) ? letters.length : 0;
}

export function wordsOf(text: string): string[] {
  return text.split(SEPARATOR).filter(Boolean);
}

/** Splits a text into its sequences. Returns undefined unless it holds more than one. */
export function severalSequences(text: string, alphabet: Alphabet): SeveralSequences | undefined {
  const texts =
    text.length > MAX_CHARS ? [] : wordsOf(text).map((word) => word.replace(LABEL, '').replaceAll('"', ''));
  if (texts.length < 2) return undefined;
  const words = texts.map((token, i) => ({ text: token, word: i + 1, letters: lettersIn(token, alphabet) }));
  const whole = words.filter(
    ({ letters }) => letters >= WHOLE_LETTERS[alphabet === 'dna' ? 'dna' : 'protein'],
  );
  if (whole.length < 2) return undefined;
  const [{ word: first, letters: length }] = whole;
  const sequences = words.slice(first - 1).filter(({ letters }) => letters > 0);
  const name = first > 1 ? texts.slice(0, first - 1).join('_') : undefined;
  const isNamed = words
    .slice(0, first - 1)
    .some((word, i) => /\D/.test(word.text) && (i === 0 || word.letters === 0));
  const mayBeOne = !isNamed && !/[,;|&/+:=]/.test(text);
  const isEven = sequences.slice(0, -1).every(({ letters }) => letters === length);
  const isLaidOut = isEven && (length === LAYOUT.block || (length >= LAYOUT.line && length % 10 === 0));
  return mayBeOne && (isLaidOut || sequences.length > whole.length)
    ? undefined
    : { name, sequences, mayBeOne };
}

export const SPLIT_DOUBT =
  'holds several sequences, of which each is a pattern; if they are one, remove the spaces';
