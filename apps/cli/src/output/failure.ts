import { BdError, type ErrorCode } from '@bd-anchors/core-strings';
import { escapeControls } from '@bd-anchors/formats/internal';
import { withFlagHints } from './spelling';

const BAD_DATA = 1;
const BAD_USAGE = 2;

const EXIT_CODES: Record<ErrorCode, number> = {
  BAD_ARGUMENT: BAD_USAGE,
  BAD_EMBL: BAD_DATA,
  BAD_ENCODING: BAD_DATA,
  BAD_FASTA: BAD_DATA,
  BAD_FASTQ: BAD_DATA,
  BAD_GENBANK: BAD_DATA,
  BAD_GZIP: BAD_DATA,
  BAD_JSON: BAD_DATA,
  BAD_JSONL: BAD_DATA,
  BAD_PARQUET: BAD_DATA,
  BAD_TABLE: BAD_DATA,
  BAD_ZSTD: BAD_DATA,
  CLUSTER_UNAVAILABLE: BAD_DATA,
  DAMAGED_INDEX: BAD_DATA,
  EMPTY_INPUT: BAD_DATA,
  IO_ERROR: BAD_DATA,
  LIMIT_EXCEEDED: BAD_DATA,
  MIXED_ALPHABETS: BAD_DATA,
  NEWER_INDEX: BAD_DATA,
  NO_SEQUENCE: BAD_DATA,
  NOT_AN_INDEX: BAD_DATA,
  OUT_OF_MEMORY: BAD_DATA,
  SHARD_UNAVAILABLE: BAD_DATA,
  UNEQUAL_PARAMETERS: BAD_DATA,
  UNSUPPORTED_FORMAT: BAD_DATA,
  WORKER_FAILED: BAD_DATA,
};

/** Reports an error in one line, and exits. Anything but a coded error is a bug, and keeps its stack. */
export function fail(error: unknown): void {
  if (error instanceof RangeError && /allocation failed|out of memory/i.test(error.message)) {
    return fail(
      new BdError(
        'OUT_OF_MEMORY',
        'the system refused more memory; free some, raise `ulimit -v`, or give --max-memory',
      ),
    );
  }
  if (!(error instanceof BdError)) throw error;
  // An input that is still open, such as a pipe, must not keep the process waiting.
  process.stderr.write(`bda: error: ${escapeControls(withFlagHints(error))}\n`, () =>
    process.exit(EXIT_CODES[error.code]),
  );
}
