/** What went wrong, in a form that programs can rely on. Messages may change; codes do not. */
export type ErrorCode =
  | 'BAD_ARGUMENT'
  | 'BAD_ENCODING'
  | 'BAD_FASTA'
  | 'BAD_FASTQ'
  | 'BAD_GZIP'
  | 'BAD_JSONL'
  | 'CLUSTER_UNAVAILABLE'
  | 'DAMAGED_INDEX'
  | 'EMPTY_INPUT'
  | 'IO_ERROR'
  | 'LIMIT_EXCEEDED'
  | 'MIXED_ALPHABETS'
  | 'NEWER_INDEX'
  | 'NOT_AN_INDEX'
  | 'OUT_OF_MEMORY'
  | 'SHARD_UNAVAILABLE'
  | 'UNEQUAL_PARAMETERS'
  | 'UNSUPPORTED_FORMAT'
  | 'WORKER_FAILED';

/** The one error that the packages throw. Its message is one line that names the place and the mend. */
export class BdError extends Error {
  override readonly name = 'BdError';

  constructor(
    readonly code: ErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}
