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
/** An input format. `lines` makes a record of each line, and `text` makes one record of the whole input. */
export type Format = (typeof FORMATS)[number];

/** A problem with an input that does not stop the work, but may change its results. */
export interface Warning {
  /** The kind of problem, for programs to test. */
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
    | 'UNKNOWN_OPTION'
    | 'PATH_AS_TEXT';
  /** The problem in words, for people to read. */
  message: string;
  /** The option that the message advises, if any. */
  hint?: Hint;
  /** The message as text and hints, if it has a hint. */
  parts?: readonly MessagePart[];
  /** How many records it applies to, if they were counted. */
  records?: number;
}

/** What `dedup` checks when it first reads an input that it will rewrite. */
export interface RewriteChecks {
  /** The memory for the pages of Parquet. */
  maxPageBytes: number;
  cutsParquet: boolean;
  /** Checks a file that the user named, before any of its records is read. */
  checkNamed(input: { name: string; format: Format; delimiter?: string }): void;
}

/** The options of `readRecords` and `openRecords`. */
export interface ReadOptions {
  /** What messages call the input, and the name of a `text` record. Default `input`. */
  name?: string;
  /** The input's format. Default `auto`, which detects it from the content. */
  format?: Format | 'auto';
  /** The format to use if none is detected. Default `text`. */
  fallback?: 'text' | 'lines';
  /** The alphabet. Default `auto`: sequence files are detected as dna or protein, and all else is text. */
  alphabet?: Alphabet | 'auto';
  /**
   * The field or column that holds the text, or a path such as `messages[].content`. Default `text`. In a table
   * without a header, `#2` is the second column. With `queries`, a list such as `question,prompt` takes the first of
   * those in which a row has text.
   */
  field?: string;
  /**
   * The path of the array of rows within JSON or a Parquet row, such as `data[].qas`. The paths of fields then start at
   * a row.
   */
  rows?: string;
  /** Reads quotes in TSV as in CSV, even where each line of a quoted cell could be a whole row. Default false. */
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
   * Says that the input holds patterns or queries. Records are then whole, and JSON arrays are read as rows. If
   * `alphabet` is dna or protein, primer sheets and the notation of oligo orders are understood too.
   */
  queries?: boolean;
  /** Gives the qualities of FASTQ, in batches of whole records. */
  qualities?: boolean;
  /** @internal Set if the input will be rewritten. Files that cannot be rewritten are then refused or skipped. */
  rewriting?: RewriteChecks;
  /** Called at most once for each code. Warnings that count records come when the input ends. */
  onWarning?: (warning: Warning) => void;
  /** Stops the reading: the iteration throws the signal's reason at the next batch. */
  signal?: AbortSignal;
}

/** An open input. Iterate it once; leaving the loop early closes it. */
export interface RecordReader extends AsyncIterable<RecordBatch> {
  /** The format that was stated or detected. */
  format: Format;
  /** The alphabet that was stated or detected. */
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
