import type { RecordBatch } from './batch';

/** Turns the chunks of a stream into records, wherever the chunks are cut. */
export interface Parser {
  push(chunk: Uint8Array): RecordBatch;
  end(): RecordBatch;
}

export interface ParserContext {
  /** The input, as messages name it. */
  name: string;
  /** Whether the records are DNA or protein. */
  isSequence: boolean;
  /** The JSONL field that holds the text. */
  field: string;
  /** The longest line that may be held. */
  maxLength: number;
  notUtf8(): void;
  /** A letter that does not belong in a sequence, and its record. */
  oddLetter(letter: number, record: string): void;
}

const STAR = 0x2a;

export function isSequenceLetter(letter: number): boolean {
  return ((letter | 0x20) - 0x61) >>> 0 < 26 || letter === STAR;
}

/** Reports the first letter of a sequence that is not A to Z or `*`. */
export function checkSequence(letters: Uint8Array, record: string, context: ParserContext): void {
  if (!context.isSequence) return;
  for (let i = 0; i < letters.length; i++) {
    if (!isSequenceLetter(letters[i])) return context.oddLetter(letters[i], record);
  }
}

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** Names are text. A byte that is not UTF-8 is shown as U+FFFD, and reported. */
export function decodeName(bytes: Uint8Array, context: ParserContext): string {
  const name = decoder.decode(bytes);
  if (name.includes('\ufffd')) context.notUtf8();
  return name;
}
