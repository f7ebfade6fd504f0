// Marks the records that equal an earlier one, or one of a reference, for `dedup` with `whole`.
import { type Alphabet, type AsyncOptions, foldLetters, LIMITS, packStrings } from '@bd-anchors/core-strings';
import { bytesOf, checkLimit, GrowingArray, ProseFolder } from '@bd-anchors/core-strings/internal';
import type { RecordBatch } from '@bd-anchors/formats';
import { hashStrings, type MarkedRecord } from '@bd-anchors/formats/internal';
import type { Spooled } from '@bd-anchors/repeats/internal';
import { inTurns } from '../repeats/marking';
import { type CopySearch, FirstCopies } from './first-copies';

/** A record of this many letters is long: it goes to the spool in pieces of this size, and is compared there. */
const LONG_LETTERS = 2 ** 17;
/** Short records are hashed together, once they have this many letters or are this many. */
const WAITING = { letters: 2 ** 20, records: 2 ** 13 };
const NO_LETTERS = new Uint8Array(0);

export interface WholeSettings extends AsyncOptions {
  alphabet: Alphabet;
  spool(): Spooled;
  tableBytes: number;
  /** Replaces `hashStrings`, for tests in which hashes collide. */
  hash?: typeof hashStrings;
}

/** Folds and hashes a stream of records, and passes them to the search for copies. */
class RecordHasher {
  /** The length of each record outside the reference, as it was given, in pieces of 32-bit numbers. */
  readonly lengths: Spooled;
  records = 0;
  readonly #folder: ProseFolder | undefined;
  /** The folded letters of the waiting records, and then those of the open one. */
  readonly #letters = new GrowingArray(Uint8Array);
  #ends = [0];
  #waiting: { record: number; long: number }[] = [];
  readonly #waitingLengths = new GrowingArray(Uint32Array);
  /** A long record has its pieces so far, and the hash of each. */
  #open: { record: number; length: number; pieces?: Spooled; hashes: number[] } | undefined;

  constructor(
    private readonly settings: WholeSettings,
    private readonly longLetters: Spooled[],
    private readonly copies: FirstCopies,
  ) {
    this.lengths = settings.spool();
    this.#folder = settings.alphabet === 'prose' ? new ProseFolder() : undefined;
  }

  /** Adds a batch, and yields now and then. */
  *add({ names, letters, offsets }: RecordBatch, isReference: boolean): Generator<void> {
    for (let i = -1; i < names.length; i++) {
      if (i >= 0) {
        this.#endRecord();
        this.#open = { record: isReference ? -1 : this.records++, length: 0, hashes: [] };
        this.#folder?.start();
      }
      for (let from = i < 0 ? 0 : offsets[i]; from < offsets[i + 1]; from += LONG_LETTERS) {
        this.#append(letters.subarray(from, Math.min(from + LONG_LETTERS, offsets[i + 1])));
        if (from + LONG_LETTERS < offsets[i + 1]) yield;
      }
    }
    yield;
  }

  end(): void {
    this.#endRecord();
    this.#flush();
  }

  #append(bytes: Uint8Array, isLast = false): void {
    const { alphabet, spool, hash = hashStrings } = this.settings;
    const [open, held] = [this.#open, this.#letters];
    if (!open) return;
    checkLimit('letters in a record', (open.length += bytes.length), LIMITS.letters);
    held.append(
      this.#folder?.push(bytes, isLast).letters ??
        (alphabet === 'text' ? bytes : foldLetters(bytes, alphabet)),
    );
    const start = this.#ends[this.#ends.length - 1];
    while (held.length - start >= LONG_LETTERS || (isLast && open.pieces && held.length > start)) {
      const piece = held.view().subarray(start, start + LONG_LETTERS);
      (open.pieces ??= spool()).append(piece);
      open.hashes.push(hash(packStrings([piece]))[0]);
      held.view().copyWithin(start, start + piece.length);
      held.length -= piece.length;
    }
  }

  #endRecord(): void {
    if (!this.#open) return;
    if (this.#folder || this.#open.pieces) this.#append(NO_LETTERS, true);
    const { record, length, pieces, hashes } = this.#open;
    this.#open = undefined;
    // The hashes of a long record's pieces stand in for its letters, so that it is hashed with the others.
    if (pieces) this.#letters.append(bytesOf(Float64Array.from(hashes)));
    // Prose that is all symbols folds to nothing, which does not make it a copy of other such prose.
    if (length === 0 || this.#letters.length > this.#ends[this.#ends.length - 1]) {
      this.#ends.push(this.#letters.length);
      this.#waiting.push({ record, long: pieces ? this.longLetters.push(pieces) - 1 : -1 });
    }
    if (record >= 0) this.#waitingLengths.push(length);
    if (
      this.#letters.length >= WAITING.letters ||
      this.#waiting.length + this.#waitingLengths.length >= WAITING.records
    )
      this.#flush();
  }

  #flush(): void {
    const [letters, ends] = [this.#letters.view(), this.#ends];
    const hashes = (this.settings.hash ?? hashStrings)({ letters, offsets: Uint32Array.from(ends) });
    this.#waiting.forEach(({ record, long }, i) =>
      this.copies.add({ record, hash: hashes[i], long, source: letters, from: ends[i], to: ends[i + 1] }),
    );
    this.lengths.append(bytesOf(this.#waitingLengths.take()));
    [this.#ends, this.#waiting, this.#letters.length] = [[0], [], 0];
  }
}

/** Yields the records that are copies, in order, each marked throughout. Texts are compared as the alphabet folds them. */
export async function* wholeCopies(
  batches: AsyncIterable<RecordBatch>,
  against: AsyncIterable<RecordBatch> | undefined,
  settings: WholeSettings,
): AsyncGenerator<MarkedRecord, undefined> {
  const { spool, tableBytes, signal } = settings;
  /** A bit for each record. */
  const isCopy = new GrowingArray(Uint8Array);
  function onCopy(record: number): void {
    const byte = Math.floor(record / 8);
    isCopy.extend(Math.max(0, byte + 1 - isCopy.length))[byte] |= 1 << (record % 8);
  }
  const search: CopySearch = {
    spool,
    tableBytes,
    longLetters: [],
    hasReference: against !== undefined,
    onCopy,
  };
  const copies = new FirstCopies(search);
  const hasher = new RecordHasher(settings, search.longLetters, copies);
  for await (const batch of against ?? []) await inTurns(hasher.add(batch, true), signal);
  for await (const batch of batches) await inTurns(hasher.add(batch, false), signal);
  hasher.end();
  await inTurns(copies.finish(), signal);
  const bits = isCopy.view();
  let record = 0;
  for (const piece of hasher.lengths.pieces()) {
    for (const length of new Uint32Array(piece.slice().buffer)) {
      if (bits[Math.floor(record / 8)] & (1 << (record % 8))) yield { record, length, spans: [0, length] };
      record++;
    }
  }
}
