// Lines and cells that hold several sequences, such as `V3 FORWARD REVERSE`.
import type { Alphabet } from '@bd-anchors/core-strings';
import { lettersAsPasted } from './oligos';

/** Shorter words may be the blocks of one sequence, which GenBank writes in tens. */
const WHOLE_LETTERS = { dna: 12, protein: 8 };
/** Words of these lengths, if only white space parts them, are blocks or wrapped lines. */
const LAYOUT = { block: 10, line: 50 };
const MAX_CHARS = 5000;
/** Neither a comma within a class such as [A,T], the slash of a dye nor the plus of a locked base parts sequences. */
const SEPARATOR =
  /(?:\s|[,;|&](?![^[\](){}]{0,8}[\])}]))+|(?<=[A-Z]{8}|3['′’])\/(?=[A-Z]{8}|5['′’])|(?<=[A-Z]{15})\+(?=[A-Z]{15})/i;
const LABEL = /^\w+[:=](?=.{8})/;

export interface SeveralSequences {
  /** The words before the first sequence. */
  name: string | undefined;
  /** `word` counts all words from 1. */
  sequences: { text: string; word: number }[];
  /** Whether nothing but white space says that they are several. */
  mayBeOne: boolean;
}

/** The letters of a word that is a sequence or a part of one; otherwise 0. A short word must be plain bases. */
function lettersIn(word: string, alphabet: Alphabet): number {
  if (alphabet !== 'dna') return /^[A-Z]+\*?$/.test(word) ? word.length : 0;
  const letters = lettersAsPasted(word, alphabet);
  const known = letters.length >= WHOLE_LETTERS.dna ? /^[ACGTURYKMSWBDHVNI]+$/i : /^[ACGTUN]+$/i;
  return known.test(letters) ? letters.length : 0;
}

export function wordsOf(text: string): string[] {
  return text.split(SEPARATOR).filter(Boolean);
}

/** The sequences of a text that holds more than one. Otherwise nothing. */
export function severalSequences(text: string, alphabet: Alphabet): SeveralSequences | undefined {
  const texts =
    text.length > MAX_CHARS ? [] : wordsOf(text).map((word) => word.replace(LABEL, '').replaceAll('"', ''));
  if (texts.length < 2) return undefined;
  const words = texts.map((own, i) => ({ text: own, word: i + 1, letters: lettersIn(own, alphabet) }));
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
