// Lines and cells that hold several sequences, such as `V3 FORWARD REVERSE`.
import type { Alphabet } from '@bd-anchors/core-strings';
import { lettersAsPasted } from './oligos';

/**
 * Shorter words are the blocks of one sequence, which GenBank writes in tens. Longer ones, if only white space parts
 * them, are its wrapped lines.
 */
const WORD_LETTERS = { dna: 12, protein: 8, block: 10, wrappedLine: 60 };
const MAX_CHARS = 5000;
/** Neither a comma within a class such as [A,T] nor the slash of a dye such as /56-FAM/ parts sequences. */
const SEPARATOR = /(?:\s|[,;|&](?![^[\](){}]{0,8}[\])}]))+|(?<=[A-Z]{8}|3['′’])\/(?=[A-Z]{8}|5['′’])/i;
const LABEL = /^\w+[:=](?=.{8})/;

/** A sequence among the words of a line or a cell. `word` counts from 1. */
export interface SequenceWord {
  text: string;
  word: number;
}

function isWholeSequence(word: string, alphabet: Alphabet): boolean {
  if (alphabet !== 'dna') return word.length >= WORD_LETTERS.protein && /^[A-Z]+\*?$/.test(word);
  const letters = lettersAsPasted(word, alphabet);
  return letters.length >= WORD_LETTERS.dna && /^[ACGTURYKMSWBDHVNI]+$/i.test(letters);
}

export function wordsOf(text: string): string[] {
  return text.split(SEPARATOR).filter(Boolean);
}

/** The sequences of a text that holds more than one, and any name before them. Otherwise nothing. */
export function severalSequences(
  text: string,
  alphabet: Alphabet,
): { name: string | undefined; sequences: SequenceWord[] } | undefined {
  if (text.length > MAX_CHARS) return undefined;
  const words = wordsOf(text).map((word, i) => ({
    text: word.replace(LABEL, '').replaceAll('"', ''),
    word: i + 1,
  }));
  if (words.length < 2) return undefined;
  const sequences = words.filter((word) => isWholeSequence(word.text, alphabet));
  if (sequences.length < 2) return undefined;
  const name = sequences[0].word > 1 ? words[0].text : undefined;
  const [{ length }] = sequences.map((sequence) => sequence.text);
  const isEven = sequences.slice(1, -1).every((sequence) => sequence.text.length === length);
  const isLaidOut = length === WORD_LETTERS.block || length >= WORD_LETTERS.wrappedLine;
  if (isEven && isLaidOut && !/[,;|&/]/.test(text) && !/\D/.test(name ?? '')) return undefined;
  return { name, sequences };
}
