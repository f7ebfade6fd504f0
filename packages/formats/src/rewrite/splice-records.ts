// Copies an input byte for byte, except for the records and letters that are cut. The reader reports their offsets.
import { concat } from '@bd-anchors/core-strings/internal';
import type { Chunks } from '../bytes/byte-stream';
import { ExtentLog, type RecordExtent, type TextExtent } from '../extents';
import { type Inspected, readInspected } from '../read-records';
import { pick } from './cut-bounds';
import type { Cutter, MarkedRecord } from './cutter';
import { cutJson } from './json-cuts';

const [LF, CR, QUOTE] = [0x0a, 0x0d, 0x22];

/** The bytes that a reader has been given, and that are neither copied nor skipped yet. */
class Backlog {
  /** The offset of the first byte held. */
  offset = 0;
  readonly #chunks: Uint8Array[] = [];

  async *record(chunks: Chunks): Chunks {
    for await (const chunk of chunks) {
      if (chunk.length > 0) this.#chunks.push(chunk);
      yield chunk;
    }
  }

  /** Hands over the bytes before `end`. */
  take(end: number): Uint8Array[] {
    const pieces: Uint8Array[] = [];
    while (this.offset < end && this.#chunks.length > 0) {
      const [first] = this.#chunks;
      const length = Math.min(first.length, end - this.offset);
      pieces.push(first.subarray(0, length));
      if (length < first.length) this.#chunks[0] = first.subarray(length);
      else this.#chunks.shift();
      this.offset += length;
    }
    return pieces;
  }

  /** Discards the next byte if it equals `byte`. */
  skip(byte: number): void {
    if (this.#chunks[0]?.[0] === byte) this.take(this.offset + 1);
  }
}

function quoted(letters: Uint8Array): Uint8Array {
  const cell = new Uint8Array(2 * letters.length + 2).fill(QUOTE);
  let length = 1;
  for (const letter of letters) {
    cell[length] = letter;
    length += letter === QUOTE ? 2 : 1;
  }
  return cell.subarray(0, length + 1);
}

/** Cuts a record's text as it is `spelled` in the file, with any quotes and escapes. Undefined drops the record. */
function cutText(
  spelled: Uint8Array,
  text: TextExtent,
  field: string,
  marked: MarkedRecord,
  cutter: Cutter,
): Uint8Array | undefined {
  if (text.spelling === 'json') return cutJson(spelled, field, marked, cutter);
  const letters = text.spelling === 'cell' ? text.letters : spelled;
  const [kept] = cutter.cut(marked, [letters]) ?? [];
  if (!kept) return undefined;
  const rest = pick(letters, kept);
  if (rest.length === letters.length) return spelled;
  const needsQuotes =
    text.spelling === 'cell' &&
    (letters.length < spelled.length || (text.quotesAreSyntax && rest[0] === QUOTE));
  return needsQuotes ? quoted(rest) : rest;
}

class Splicer {
  readonly backlog = new Backlog();
  #pieces: Uint8Array[] = [];
  #lastByte = LF;
  #previous: RecordExtent | undefined;
  #isDropping = false;
  /** Whether an earlier item of the current JSON array is kept, so that the next kept item needs its comma. */
  #hasKeptItem = false;

  /** Finishes the record before `next`, or the last record. If it was dropped, so is the separator after it. */
  advanceTo(next?: RecordExtent): void {
    const { backlog } = this;
    const followsItem = next?.kind === 'item' && !next.isFirst;
    if (this.#isDropping && this.#previous?.kind === 'line') [CR, LF].forEach((byte) => backlog.skip(byte));
    if (this.#isDropping && this.#previous?.kind === 'sequence') {
      backlog.take(next?.start ?? Infinity);
      // Concatenated files have a header in mid-line if the first file has no final line end.
      if (next && this.#lastByte !== LF && this.#lastByte !== CR) this.#write([Uint8Array.of(LF)]);
    }
    if (this.#isDropping && followsItem && !this.#hasKeptItem) backlog.take(next.start);
    this.#hasKeptItem &&= followsItem;
    this.#isDropping = false;
  }

  keep(record: RecordExtent): void {
    this.#previous = record;
    this.#hasKeptItem = true;
  }

  /**
   * Replaces a record's text by the result of `change`. Without `change`, or without a result, the record is dropped.
   */
  edit(
    record: RecordExtent,
    change?: (spelled: Uint8Array, text: TextExtent) => Uint8Array | undefined,
  ): void {
    const { backlog } = this;
    const previous = this.#previous;
    this.#write(backlog.take(this.#hasKeptItem && previous?.kind === 'item' ? previous.end : record.start));
    this.#previous = record;
    if (record.kind !== 'sequence') {
      const lead = backlog.take(record.text.start);
      const spelled = backlog.take(record.text.end);
      const changed = change?.(spelled.length === 1 ? spelled[0] : concat(Uint8Array, spelled), record.text);
      if (changed) {
        this.#write([...lead, changed]);
        return this.keep(record);
      }
      backlog.take(record.end);
    }
    this.#isDropping = true;
  }

  /**
   * Returns the output that has become final since the last call. Every sequence that starts before the offset
   * `settled` must have been passed to `advanceTo`; `Infinity` ends the input.
   */
  take(settled: number): Uint8Array {
    const previous = this.#previous;
    if (settled === Infinity) this.advanceTo();
    const end = settled === Infinity || previous?.kind === 'sequence' ? settled : (previous?.end ?? 0);
    const pieces = this.backlog.take(end);
    if (!this.#isDropping) this.#write(pieces);
    const bytes = concat(Uint8Array, this.#pieces);
    this.#pieces = [];
    return bytes;
  }

  #write(pieces: Uint8Array[]): void {
    for (const piece of pieces) this.#pieces.push(piece);
    this.#lastByte = pieces.at(-1)?.at(-1) ?? this.#lastByte;
  }
}

export async function* spliceRecords(inspected: Inspected, cutter: Cutter): Chunks {
  const { input, context } = inspected;
  const splicer = new Splicer();
  const extents = (context.extents = new ExtentLog());
  const reader = await readInspected({
    ...inspected,
    input: { ...input, chunks: splicer.backlog.record(input.chunks) },
  });
  const batches = reader[Symbol.asyncIterator]();
  try {
    while (!(await batches.next()).done) {
      for (const record of extents.records.splice(0)) {
        splicer.advanceTo(record);
        if (cutter.passes(1)) {
          splicer.keep(record);
          continue;
        }
        const marked = await cutter.next(record.kind !== 'sequence');
        splicer.edit(
          record,
          marked && ((spelled, text) => cutText(spelled, text, context.field, marked, cutter)),
        );
      }
      yield splicer.take(extents.settled);
    }
  } finally {
    await batches.return?.();
  }
  yield splicer.take(Infinity);
}
