import { BdError, type ErrorCode } from '@bd-anchors/core-strings';
import { say, type Wording } from '@bd-anchors/core-strings/internal';
import type { RecordBatch } from './batch';
import type { ByteRanges, Chunks } from './bytes/byte-stream';
import type { ReadContext } from './context';
import type { Head } from './bytes/head';
import type { Format } from './read-options';

/**
 * How sure a reader is that an input is of its format. `likely`: it is read so, with a warning. `possible`: it is
 * read as plain text, with a warning that names this format.
 */
export type Verdict = 'certain' | 'likely' | 'possible' | undefined;

/** An input from its start, unpacked and decoded. */
export interface Input {
  head: Head;
  chunks: Chunks;
  /** The same bytes at any place, if they lie in a file as they are. */
  ranges?: ByteRanges;
}

/** How to recognise one format, and how to read it. */
export interface FormatReader {
  name: Format;
  holds: 'sequences' | 'rows' | 'text';
  /** Matches the usual file names, once any suffix for compression is cut off. */
  extension?: RegExp;
  /** It is no text, and so is recognised before any decoding. */
  isContainer?: boolean;
  /** It is recognised under the encoding `binary` too. */
  isToldInBinary?: boolean;
  /** `isNamed`: the file's name has the extension. */
  recognise?(head: Head, isNamed: boolean, context: ReadContext): Verdict;
  /** The input from where its records start, if that may be beyond the head. */
  skipPreamble?(input: Input, context: ReadContext): Promise<Chunks>;
  /** The alphabet if the head states it, or else some letters to tell it from. */
  sampleLetters?(head: Head, context: ReadContext): Uint8Array | 'dna' | 'protein';
  read(input: Input, context: ReadContext): AsyncIterable<RecordBatch>;
}

/** The input has no such records at all, as opposed to damaged ones. In a folder it may be a file of another kind. */
export class NoRecordsError extends BdError {}

/** The error for an input that is packed or encoded in a way that is not read. It adds how to read the raw bytes. */
export function unreadable(code: ErrorCode, explanation: Wording, { hint }: ReadContext): NoRecordsError {
  return new NoRecordsError(
    code,
    say`${explanation}, or give ${hint('encoding', 'binary')} to take its bytes as they are`,
  );
}
