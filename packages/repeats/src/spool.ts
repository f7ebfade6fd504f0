/** A list of byte pieces in temporary storage, in memory or in a file. */
export interface Spooled {
  readonly bytes: number;
  /** Appends a copy of `piece`. */
  append(piece: Uint8Array): void;
  /** The pieces as they were appended, each valid until the next. */
  pieces(): Iterable<Uint8Array>;
  /** Like `pieces`, but frees each piece once it is read, so the list cannot be read again. */
  drain(): Iterable<Uint8Array>;
}

/** Creates an empty list of pieces. */
export type Spool = () => Spooled;

export function spoolInMemory(pieces: Uint8Array[] = []): Spooled {
  const list = {
    bytes: pieces.reduce((sum, { length }) => sum + length, 0),
    append: (piece: Uint8Array) => void (list.bytes += pieces[pieces.push(new Uint8Array(piece)) - 1].length),
    pieces: () => pieces,
    *drain() {
      for (pieces.reverse(); pieces.length > 0;) yield pieces.pop() as Uint8Array;
    },
  };
  return list;
}

export function bytesIn(lists: Spooled[]): number {
  return lists.reduce((sum, { bytes }) => sum + bytes, 0);
}

/** Runs a generator to its end without pausing. */
export function runAll(steps: Iterator<unknown>): void {
  while (!steps.next().done);
}
