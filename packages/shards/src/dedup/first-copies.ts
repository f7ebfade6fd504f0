// Finds the records that equal an earlier one, in bounded memory and linear time. Records fill a hash table; once that
// is full, those that are not in it are partitioned by their hashes, and each partition is treated in the same way.
// A hash only says where to look: letters decide.
import { bytesOf, GrowingArray } from '@bd-anchors/core-strings/internal';
import type { Spooled } from '@bd-anchors/repeats/internal';

export interface HashedRecord {
  /** Its number. A negative one belongs to the reference, and is never reported. */
  record: number;
  /** A whole number of up to 53 bits. */
  hash: number;
  /** A long record has the index of its letters among `longLetters`, and others have -1. */
  long: number;
  letters: Uint8Array;
}

export interface CopySearch {
  spool(): Spooled;
  /** The letters of the long records, each in pieces of the same size. */
  longLetters: Spooled[];
  /** The memory for one table. */
  tableBytes: number;
  /** Whether only copies of the reference count, which must come first. */
  hasReference: boolean;
  onCopy(record: number): void;
}

const PARTITIONS = 64;
/** At this depth the bits of the hashes are used up, so a table takes whatever it gets. */
const MAX_DEPTH = 8;
/** Roughly what a record takes in a table, apart from its letters. */
const ENTRY_BYTES = 256;
const PIECE_BYTES = 2 ** 16;
/** In a partition, four numbers of eight bytes come before a record's letters. */
const HEADER_BYTES = 32;

function haveSamePieces(first: Spooled, second: Spooled): boolean {
  if (first.bytes !== second.bytes) return false;
  const others = second.pieces()[Symbol.iterator]();
  for (const piece of first.pieces())
    if (Buffer.compare(piece, others.next().value as Uint8Array) !== 0) return false;
  return true;
}

class Partition {
  readonly #buffer = new GrowingArray(Uint8Array);
  readonly #header = new Float64Array(HEADER_BYTES / 8);

  constructor(private readonly list: Spooled) {}

  add({ record, hash, long, letters }: HashedRecord): void {
    this.#header.set([record, hash, long, letters.length]);
    this.#buffer.append(bytesOf(this.#header));
    this.#buffer.append(letters);
    if (this.#buffer.length >= PIECE_BYTES) this.flush();
  }

  flush(): void {
    if (this.#buffer.length > 0) this.list.append(this.#buffer.take());
  }

  /** Adds all records to `search`, and yields after each piece. */
  *drainInto(search: FirstCopies): Generator<void> {
    for (const piece of this.list.drain()) {
      const view = new DataView(piece.buffer, piece.byteOffset, piece.length);
      for (let at = 0; at < piece.length;) {
        const [record, hash, long, length] = [0, 8, 16, 24].map((field) => view.getFloat64(at + field, true));
        search.add({
          record,
          hash,
          long,
          letters: piece.subarray(at + HEADER_BYTES, (at += HEADER_BYTES + length)),
        });
      }
      yield;
    }
  }
}

export class FirstCopies {
  /** The first copies, by their hashes. */
  readonly #table = new Map<number, HashedRecord[]>();
  #bytes = 0;
  #partitions: Partition[] | undefined;

  constructor(
    private readonly search: CopySearch,
    private readonly depth = 0,
  ) {}

  /** Takes the records in order. Their letters are copied if they are needed later. */
  add(added: HashedRecord): void {
    const { search } = this;
    const { record, hash, letters } = added;
    const alike = this.#table.get(hash);
    if (alike?.some((first) => this.#areEqual(first, added)))
      return record < 0 ? undefined : search.onCopy(record);
    if (this.#partitions)
      return this.#partitions[Math.floor(hash / PARTITIONS ** this.depth) % PARTITIONS].add(added);
    if (search.hasReference && record >= 0) return;
    this.#table.set(hash, [...(alike ?? []), { ...added, letters: new Uint8Array(letters) }]);
    if ((this.#bytes += ENTRY_BYTES + letters.length) > search.tableBytes && this.depth < MAX_DEPTH)
      this.#partitions = Array.from({ length: PARTITIONS }, () => new Partition(search.spool()));
  }

  /** Works through the partitions, after the last record. It yields now and then, so that the caller can pause. */
  *finish(): Generator<void> {
    this.#table.clear();
    for (const partition of this.#partitions ?? []) partition.flush();
    for (const partition of this.#partitions ?? []) {
      const deeper = new FirstCopies(this.search, this.depth + 1);
      yield* partition.drainInto(deeper);
      yield* deeper.finish();
    }
  }

  #areEqual(first: HashedRecord, second: HashedRecord): boolean {
    const { longLetters } = this.search;
    if (first.long < 0 && second.long < 0) return Buffer.compare(first.letters, second.letters) === 0;
    return (
      first.long >= 0 && second.long >= 0 && haveSamePieces(longLetters[first.long], longLetters[second.long])
    );
  }
}
