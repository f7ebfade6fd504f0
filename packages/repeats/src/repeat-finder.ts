import { LIMITS, type PackedStrings } from '@bd-anchors/core-strings';
import { checkLimit, type FoldedProse, GrowingArray, ProseFolder } from '@bd-anchors/core-strings/internal';
import type { MarkedWindows } from './marked-windows';
import { PartitionMarker } from './marker';
import type { RepeatPlan } from './options';
import type { Partitioner } from './partitioner';
import {
  inOriginal,
  type PunctuationRule,
  type RepeatColumns,
  RepeatColumnsBuilder,
  SpanCursor,
  unite,
} from './spans';
import { runAll, type Spool, type Spooled } from './spool';
import type { BlockWriter } from './text-blocks';

const RECORDS_PER_PIECE = 2 ** 11;
const ORIGINAL_PIECE_BYTES = 2 ** 16;
const PART_ROWS = 2 ** 13;
const NO_BYTES = new Uint8Array(0);

/** A record's name, its number of letters after folding, and its original number of bytes. */
type Entry = [name: string, letters: number, bytes: number];

/** A second search of the folded letters, whose marks are added to those of the repeated windows. */
export interface SideSearch {
  append(letters: Uint8Array): void;
  endRecord(): void;
  endReference(): void;
  /** The marked letters, in order. Positions count from the end of the reference, through all records. */
  stretches(): Iterator<[from: number, to: number], undefined>;
}

/** Returns a function that yields the next `bytes` bytes of a spool on each call. */
function readerOf(spooled: Spooled): (bytes: number) => Generator<Uint8Array> {
  const pieces = spooled.pieces()[Symbol.iterator]();
  let held: Uint8Array = NO_BYTES;
  return function* (bytes) {
    for (let left = bytes; left > 0;) {
      if (held.length === 0) held = pieces.next().value as Uint8Array;
      const piece = held.subarray(0, left);
      [held, left] = [held.subarray(piece.length), left - piece.length];
      yield piece;
    }
  };
}

/**
 * Finds repeats in bounded memory and in time that is linear in the text, in four steps: add all records, finish the
 * partitions, mark each, and list the spans. All that grows with the text goes to the spool.
 */
export class RepeatFinder {
  readonly marked: MarkedWindows;
  readonly marker: PartitionMarker;
  readonly plan: RepeatPlan;
  readonly #blocks: BlockWriter;
  /** The `Entry` of each record, in pieces of JSON. */
  readonly #catalog: Spooled;
  /** The text before folding. It is kept only for prose, to map spans back to it. */
  readonly #originals: Spooled;
  readonly #originalBuffer = new GrowingArray(Uint8Array);
  readonly #folder: ProseFolder | undefined;
  readonly #entries: Entry[] = [];
  #open: { name: string; position: number; bytes: number } | undefined;

  /** With a reference, whose records must be added first, `plan.referenceEnd` is `Infinity`. */
  constructor(
    plan: RepeatPlan,
    spool: Spool,
    { blocks, kernel, marked }: Partitioner,
    memory: number,
    private readonly side?: SideSearch,
  ) {
    this.plan = { ...plan };
    this.#blocks = blocks;
    this.marked = marked;
    this.marker = new PartitionMarker(this.plan, spool, memory, kernel);
    [this.#catalog, this.#originals] = [spool(), spool()];
    this.#folder = plan.alphabet === 'prose' ? new ProseFolder() : undefined;
  }

  /** Adds records. Any letters before `offsets[0]` continue the previous record. */
  add(names: readonly string[], { letters, offsets }: PackedStrings): void {
    if (offsets[0] > 0) this.#append(letters.subarray(0, offsets[0]));
    names.forEach((name, i) => {
      this.#endRecord();
      this.#open = { name, position: this.#blocks.position, bytes: 0 };
      this.#folder?.start();
      this.#append(letters.subarray(offsets[i], offsets[i + 1]));
    });
  }

  endReference(): void {
    this.#endRecord();
    this.#blocks.endReference();
    this.side?.endReference();
    this.plan.referenceEnd = this.#blocks.position;
  }

  endRecords(): void {
    this.#endRecord();
    this.#spoolEntries();
    if (this.#originalBuffer.length > 0) this.#originals.append(this.#originalBuffer.take());
  }

  /** Yields the repeats in parts, once all partitions are marked. A part may be empty, so that the caller can pause. */
  *parts(reach?: PunctuationRule): Generator<RepeatColumns> {
    const cursor = new SpanCursor(
      this.marked.stretches(),
      this.plan.minLength,
      Math.max(0, this.plan.referenceEnd),
    );
    const sideCursor = this.side && new SpanCursor(this.side.stretches(), 1, 0);
    const columns = new RepeatColumnsBuilder();
    const readOriginal = readerOf(this.#originals);
    let record = 0;
    for (const piece of this.#catalog.pieces()) {
      for (const [name, letters, bytes] of JSON.parse(new TextDecoder().decode(piece)) as Entry[]) {
        let spans = unite(cursor.spansOfNext(letters), sideCursor?.spansOfNext(letters));
        if (this.#folder && spans)
          spans = inOriginal(spans, this.#folded(readOriginal(bytes)), { letters, bytes, reach });
        else if (this.#folder) runAll(readOriginal(bytes));
        for (let at = 0; spans && at < spans.length; at += 2) {
          columns.add(record, name, bytes, spans[at], spans[at + 1]);
          if (columns.rows === PART_ROWS) yield columns.take();
        }
        record++;
      }
      yield columns.take();
    }
  }

  get #isInReference(): boolean {
    return this.plan.referenceEnd === Infinity;
  }

  *#folded(pieces: Iterable<Uint8Array>): Generator<FoldedProse> {
    const folder = (this.#folder as ProseFolder).start();
    for (const piece of pieces) yield folder.push(piece, false);
    yield folder.push(NO_BYTES, true);
  }

  #append(bytes: Uint8Array): void {
    const open = this.#open as { bytes: number };
    checkLimit('letters in a record', (open.bytes += bytes.length), LIMITS.letters);
    if (!this.#folder) return this.#appendFolded(bytes);
    for (let from = 0; from < bytes.length; from += ORIGINAL_PIECE_BYTES) {
      const piece = bytes.subarray(from, from + ORIGINAL_PIECE_BYTES);
      this.#appendFolded(this.#folder.push(piece, false).letters);
      if (!this.#isInReference) this.#originalBuffer.append(piece);
      if (this.#originalBuffer.length < ORIGINAL_PIECE_BYTES) continue;
      this.#originals.append(this.#originalBuffer.view());
      this.#originalBuffer.length = 0;
    }
  }

  #appendFolded(letters: Uint8Array): void {
    this.#blocks.append(letters);
    this.side?.append(letters);
  }

  #endRecord(): void {
    if (!this.#open) return;
    if (this.#folder) this.#appendFolded(this.#folder.push(NO_BYTES, true).letters);
    this.#blocks.endRecord();
    this.side?.endRecord();
    const { name, position, bytes } = this.#open;
    this.#open = undefined;
    if (
      !this.#isInReference &&
      this.#entries.push([name, this.#blocks.position - position, bytes]) === RECORDS_PER_PIECE
    )
      this.#spoolEntries();
  }

  #spoolEntries(): void {
    if (this.#entries.length > 0)
      this.#catalog.append(new TextEncoder().encode(JSON.stringify(this.#entries.splice(0))));
  }
}
