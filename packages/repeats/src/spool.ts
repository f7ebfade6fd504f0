/** Pieces of bytes that are put aside, wherever there is space for them. */
export interface Spooled {
  readonly bytes: number;
  /** Takes a copy. */
  append(piece: Uint8Array): void;
  /** The pieces as they were appended, each valid until the next. */
  pieces(): Iterable<Uint8Array>;
  /** The same for the last time, so that the space of each can be used again. */
  drain(): Iterable<Uint8Array>;
}

/** Starts a list of pieces. */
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

/** Does work that would pause between its pieces, without a pause. */
export function runAll(steps: Iterator<unknown>): void {
  while (!steps.next().done);
}
