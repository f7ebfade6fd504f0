import { BdError, type ErrorCode } from '@bd-anchors/core-strings';
import { say, type Wording } from '@bd-anchors/core-strings/internal';
import type { RecordBatch } from './batch';
import type { ByteRanges, Chunks } from './bytes/byte-stream';
import type { ReadContext } from './context';
import type { Head } from './bytes/head';
import type { Format } from './read-options';

/**
 * How sure a reader is that an input has its format. `likely`: the input is read in this format, with a warning.
 * `possible`: it is read as plain text, with a warning that names this format.
 */
export type Verdict = 'certain' | 'likely' | 'possible' | undefined;

/** An input from its start, unpacked and decoded. */
export interface Input {
  head: Head;
  chunks: Chunks;
  /** Random access to the input, if it is an uncompressed file. */
  ranges?: ByteRanges;
}

/** How to recognise one format, and how to read it. */
export interface FormatReader {
  name: Format;
  holds: 'sequences' | 'rows' | 'text';
  /** Matches the usual file names, once any suffix for compression is cut off. */
  extension?: RegExp;
  /** Whether the format is a binary container, which is recognised before any decoding. */
  isContainer?: boolean;
  /** Whether the format is also recognised under the encoding `binary`. */
  isDetectedInBinary?: boolean;
  /** Judges whether the input has this format. `isNamed` says whether the file's name matches `extension`. */
  recognise?(head: Head, isNamed: boolean, context: ReadContext): Verdict;
  /** Skips to where the records start, for formats in which that may be beyond the head. */
  skipPreamble?(input: Input, context: ReadContext): Promise<Chunks>;
  /** The alphabet if the head states it, or else some letters to detect it from. */
  sampleLetters?(head: Head, context: ReadContext): Uint8Array | 'dna' | 'protein';
  read(input: Input, context: ReadContext): AsyncIterable<RecordBatch>;
}

/**
 * The input has no records of the expected format, as opposed to damaged ones. In a folder, it may just be a file of
 * another kind.
 */
export class NoRecordsError extends BdError {}

/** The error for an unsupported packing or encoding. It adds advice on how to read the raw bytes. */
export function unreadable(code: ErrorCode, explanation: Wording, { hint }: ReadContext): NoRecordsError {
  return new NoRecordsError(
    code,
    say`${explanation}, or give ${hint('encoding', 'binary')} to take its bytes as they are`,
  );
}
