import { type Hint, messageOf, type MessagePart, type Wording } from './messages';

/** What went wrong, in a form that programs can rely on. Messages may change; codes do not. */
export type ErrorCode =
  | 'BAD_ARGUMENT'
  | 'BAD_EMBL'
  | 'BAD_ENCODING'
  | 'BAD_FASTA'
  | 'BAD_FASTQ'
  | 'BAD_GENBANK'
  | 'BAD_GZIP'
  | 'BAD_JSON'
  | 'BAD_JSONL'
  | 'BAD_PARQUET'
  | 'BAD_TABLE'
  | 'BAD_ZSTD'
  | 'CLUSTER_UNAVAILABLE'
  | 'DAMAGED_INDEX'
  | 'EMPTY_INPUT'
  | 'IO_ERROR'
  | 'LIMIT_EXCEEDED'
  | 'MIXED_ALPHABETS'
  | 'NEWER_INDEX'
  | 'NO_SEQUENCE'
  | 'NOT_AN_INDEX'
  | 'OUT_OF_MEMORY'
  | 'SHARD_UNAVAILABLE'
  | 'UNEQUAL_PARAMETERS'
  | 'UNSUPPORTED_FORMAT'
  | 'WORKER_FAILED';

/**
 * The only error class that the packages throw. Its message is one line that says what is wrong, where, and what to
 * do about it.
 *
 * @example
 * if (error instanceof BdError && error.hint?.option === 'dropAbove') retryWith({ dropAbove: 0.5 });
 */
export class BdError extends Error {
  override readonly name = 'BdError';
  /** The option or function that the message advises, if any. */
  declare readonly hint?: Hint;
  /** The message as text and hints, if it has a hint. See `spellMessage`. */
  declare readonly parts?: readonly MessagePart[];
  /** The kind of error. Programs should test this, and not the message. */
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: ErrorOptions);
  constructor(code: ErrorCode, message: Wording, options?: ErrorOptions);
  constructor(code: ErrorCode, wording: Wording, options?: ErrorOptions) {
    const { message, ...hinted } = messageOf(wording);
    super(message, options);
    this.code = code;
    Object.assign(this, hinted);
  }
}
