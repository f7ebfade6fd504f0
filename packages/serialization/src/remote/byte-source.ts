import { BdError } from '@bd-anchors/core-strings';

/** The size of a file, with its first and last bytes. */
export interface FileEnds {
  size: number;
  head: Uint8Array;
  tail: Uint8Array;
}

/** Reads ranges of a file that takes time to read. */
export interface ByteSource {
  /** The file's name in messages. It holds no secret. */
  readonly name: string;
  /** How many ranges are read at once. Further ones wait. */
  readonly connections: number;
  /** Whether the file has been seen to change since it was opened. */
  readonly hasChanged: boolean;
  /** The first call. The two ends may overlap, and are shorter only in a shorter file. */
  open(headBytes: number, tailBytes: number, signal: AbortSignal): Promise<FileEnds>;
  /** Reads `[start, end)`, which must lie in the file. It calls `onBytes` with the size of each piece that comes. */
  read(
    start: number,
    end: number,
    signal: AbortSignal,
    onBytes: (bytes: number) => void,
  ): Promise<Uint8Array>;
}

export function changedError(name: string): BdError {
  return new BdError(
    'IO_ERROR',
    `${name} was replaced while it was open; open it again, and repeat the search`,
  );
}
