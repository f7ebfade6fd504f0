import type { Alphabet, Hint, MessagePart } from '@bd-anchors/core-strings';
import { spellingCheck } from '@bd-anchors/core-strings/internal';
import type { RecordBatch } from './batch';

export const FORMATS = [
  'fasta',
  'fastq',
  'genbank',
  'embl',
  'gff3',
  'json',
  'csv',
  'tsv',
  'xlsx',
  'parquet',
  'lines',
  'text',
  'jsonl',
] as const;
export type Format = (typeof FORMATS)[number];

export interface Warning {
  code:
    | 'DOUBTFUL_ENCODING'
    | 'DOUBTFUL_FORMAT'
    | 'MAYBE_CUT_SHORT'
    | 'NOT_UTF8'
    | 'ODD_LETTERS'
    | 'DECOMPOSED_ACCENTS'
    | 'DOUBTFUL_ALPHABET'
    | 'JOINED_LETTERS'
    | 'LEFT_OUT'
    | 'NO_LETTERS'
    | 'NO_NAME'
    | 'SAME_FILE'
    | 'SEQUENCES_AS_TEXT'
    | 'CIRCULAR'
    | 'DOUBTFUL_QUOTES'
    | 'ONE_ROW'
    | 'SPLIT_LETTERS'
    | 'EMPTIED_VALUES'
    | 'HIDDEN_FILES'
    | 'LARGE_LOSS'
    | 'NOT_DATA'
    | 'OTHER_ENCODING'
    | 'OTHER_EXTENSION'
    | 'OTHER_TYPES'
    | 'DOUBTFUL_INDEX'
    | 'STALE_CARD'
    | 'STALE_INDEX'
    | 'UNKNOWN_OPTION';
  message: string;
  /** The option that the message advises, if any. */
  hint?: Hint;
  /** The message as text and hints, if it has a hint. */
  parts?: readonly MessagePart[];
  /** How many records it applies to, if they were counted. */
  records?: number;
}

/** What the first reading of `dedup` checks. */
export interface RewriteChecks {
  /** The memory for the pages of Parquet. */
  maxPageBytes: number;
  cutsParquet: boolean;
  /** Sees a file that was named, before any of its records. */
  checkNamed(input: { name: string; format: Format; delimiter?: string }): void;
}

export interface ReadOptions {
  /** What messages call the input, and the name of a `text` record. Default `input`. */
  name?: string;
  /** Default `auto`: told by content. */
  format?: Format | 'auto';
  /** The format of what is no other. Default `text`. */
  fallback?: 'text' | 'lines';
  /** Default `auto`: sequence files are told apart as dna or protein, and all else is text. */
  alphabet?: Alphabet | 'auto';
  /**
   * The field or column that holds the text, or a path such as `messages[].content`. Default `text`. In a table
   * without a header, `#2` is the second column.
   */
  field?: string;
  /** The path of the array of rows within JSON or a Parquet row, such as `data[].qas`. Fields are then paths from a row. */
  rows?: string;
  /** Takes the quotes of TSV as those of CSV, even where a cell's lines each have a row's cells. */
  quotedTsv?: boolean;
  /** The field or column that names a record. Default `id`; a row without it is named by its number. */
  nameField?: string;
  /** Characters to leave out of every record, such as the gaps of an alignment. */
  dropLetters?: string;
  /** The encoding of an input without a byte-order mark. `binary` takes every byte as it is, gzip included. */
  encoding?: string;
  /**
   * Gives batches of whole records, and refuses records above the limit on patterns. Otherwise a record may
   * span batches, and memory does not depend on its length.
   */
  wholeRecords?: boolean;
  /**
   * The input holds patterns or queries. Records are then whole, JSON arrays are read as rows and, if `alphabet`
   * is dna or protein, so are tables of primers and oligos as they are ordered.
   */
  queries?: boolean;
  /** Gives the qualities of FASTQ, in batches of whole records. */
  qualities?: boolean;
  /** @internal The input is to be written again, so what could not be is refused or skipped now. */
  rewriting?: RewriteChecks;
  /** Called at most once for each code. Warnings that count records come when the input ends. */
  onWarning?: (warning: Warning) => void;
  signal?: AbortSignal;
}

/** An open input. Iterate it once; leaving the loop early closes it. */
export interface RecordReader extends AsyncIterable<RecordBatch> {
  format: Format;
  alphabet: Alphabet;
}

export const checkReadSpelling = spellingCheck<ReadOptions>(
  'name',
  'format',
  'fallback',
  'alphabet',
  'field',
  'rows',
  'quotedTsv',
  'nameField',
  'dropLetters',
  'encoding',
  'wholeRecords',
  'queries',
  'qualities',
  'onWarning',
  'signal',
);

/** The encoding that turns off unpacking and decoding. */
export const BINARY = 'binary';
