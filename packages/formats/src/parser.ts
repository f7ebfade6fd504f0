import type { Alphabet } from '@bd-anchors/core-strings';
import type { RecordBatch } from './batch';
import { findOddLetter } from './odd-letters';

/** Turns the chunks of a stream into records, wherever the chunks are cut. */
export interface Parser {
  push(chunk: Uint8Array): RecordBatch;
  end(): RecordBatch;
}

export interface ParserContext {
  /** The input, as messages name it. */
  name: string;
  /** The name of a `text` record. */
  recordName: string;
  alphabet: Alphabet;
  isBinary: boolean;
  /** The JSONL field that holds the text. */
  field: string;
  /** The longest line that may be held. */
  maxLength: number;
  notUtf8(): void;
  /** A letter that does not belong in a sequence, and its record. */
  oddLetter(letter: number, record: string): void;
}

/** Reports the first letter that is foreign to the alphabet. */
export function checkSequence(letters: Uint8Array, record: string, context: ParserContext): void {
  const odd = findOddLetter(letters, context.alphabet);
  if (odd !== undefined) context.oddLetter(odd, record);
}

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** Names are text. A byte that is not UTF-8 is shown as U+FFFD, and reported. */
export function decodeName(bytes: Uint8Array, context: ParserContext): string {
  const name = decoder.decode(bytes);
  if (name.includes('\ufffd')) context.notUtf8();
  return name;
}
