// Readers report where each record lies in the input, so that `dedup` can copy the input without parsing it itself.

/** Where a record's text lies, and how it is spelled there. */
export type TextExtent = { start: number; end: number } & (
  | { spelling: 'plain' }
  /** A JSON value, in which the context's field names the text. */
  | { spelling: 'json' }
  /** A table cell and its unquoted letters. Without `quotesAreSyntax`, a quote may be a plain letter. */
  | { spelling: 'cell'; letters: Uint8Array; quotesAreSyntax: boolean }
);

/** Offsets count the bytes of the input after it is unpacked and decoded. */
export type RecordExtent =
  /** A sequence, which runs to the start of the next one. */
  | { kind: 'sequence'; start: number }
  /** A record on its own line or lines. The line end after `end` belongs to it. */
  | { kind: 'line'; start: number; end: number; text: TextExtent }
  /** An item of a JSON array. A comma stands before each but the first. */
  | { kind: 'item'; start: number; end: number; text: TextExtent; isFirst: boolean };

export class ExtentLog {
  /** The extents, in input order. The consumer of the log empties this list. */
  readonly records: RecordExtent[] = [];
  /** Every sequence that starts before this offset has been reported. */
  settled = 0;
}
