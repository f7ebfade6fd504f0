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

/** The one error that the packages throw. Its message is one line that names the place and the advice. */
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
