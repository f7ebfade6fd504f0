// Readers report where each record lies in their input, so that `dedup` can copy the input without parsing it itself.

/** Where a record's text lies, and how it is spelled there. */
export type TextExtent = { start: number; end: number } & (
  | { spelling: 'plain' }
  /** A JSON value, in which the context's field names the text. */
  | { spelling: 'json' }
  /** A cell of a table, and the letters that it stands for. Without `quotesAreSyntax`, a quote may be a plain letter. */
  | { spelling: 'cell'; letters: Uint8Array; quotesAreSyntax: boolean }
);

/** Offsets count the bytes of the input after it is unpacked and decoded. */
export type RecordExtent =
  /** A sequence, which runs to the start of the next one. */
  | { kind: 'sequence'; start: number }
  /** A record that owns the line end after `end`. */
  | { kind: 'line'; start: number; end: number; text: TextExtent }
  /** An item of a JSON array. A comma stands before each but the first. */
  | { kind: 'item'; start: number; end: number; text: TextExtent; isFirst: boolean };

export class ExtentLog {
  /** In the order of the input. Whoever reads the log empties this list. */
  readonly records: RecordExtent[] = [];
  /** Every sequence that starts before this offset has been reported. */
  settled = 0;
}
