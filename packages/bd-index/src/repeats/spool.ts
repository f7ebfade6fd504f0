/** Pieces of bytes that are put aside, wherever there is space for them. */
export interface Spooled {
  readonly bytes: number;
  /** Takes a copy. */
  append(piece: Uint8Array): void;
  /** The pieces as they were appended, each valid until the next. */
  pieces(): Iterable<Uint8Array>;
}

/** Starts a list of pieces. */
export type Spool = () => Spooled;

export function spoolInMemory(pieces: Uint8Array[] = []): Spooled {
  const list = {
    bytes: pieces.reduce((sum, { length }) => sum + length, 0),
    append: (piece: Uint8Array) => void (list.bytes += pieces[pieces.push(new Uint8Array(piece)) - 1].length),
    pieces: () => pieces,
  };
  return list;
}
