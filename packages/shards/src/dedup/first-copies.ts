// Finds the records that equal an earlier one, in bounded memory and linear time. Records fill a hash table; once that
// is full, those that are not in it are partitioned by their hashes, and each partition is treated in the same way.
// A hash only says where to look: letters decide.
import type { Spooled } from '@bd-anchors/repeats/internal';

/** A record. Its letters are `[from, to)` of `source`. */
export interface HashedRecord {
  /** Its number. A negative one belongs to the reference, and is never reported. */
  record: number;
  /** A whole number of up to 53 bits. */
  hash: number;
  /** A long record has the index of its letters among `longLetters`, and others have -1. */
  long: number;
  source: Uint8Array;
  from: number;
  to: number;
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
const PIECE_BYTES = 2 ** 16;
/** Up to this many bytes, a loop copies or compares more quickly than a built-in call. */
const FEW_BYTES = 64;
/** The offsets in an entry of its record's fields, and of its letters. */
const ENTRY = { record: 0, hash: 8, long: 16, length: 20, letters: 24 };

function haveSamePieces(first: Spooled, second: Spooled): boolean {
  if (first.bytes !== second.bytes) return false;
  const others = second.pieces()[Symbol.iterator]();
  for (const piece of first.pieces())
    if (Buffer.compare(piece, others.next().value as Uint8Array) !== 0) return false;
  return true;
}

function haveSameLetters(first: HashedRecord, second: HashedRecord): boolean {
  const { source, from, to } = first;
  if (to - from !== second.to - second.from) return false;
  if (to - from > FEW_BYTES)
    return Buffer.compare(source.subarray(from, to), second.source.subarray(second.from, second.to)) === 0;
  for (let i = 0; i < to - from; i++) if (source[from + i] !== second.source[second.from + i]) return false;
  return true;
}

/** Records, one after another in a buffer. */
class Entries {
  #view: DataView;

  constructor(
    public bytes: Uint8Array,
    public length = 0,
  ) {
    this.#view = new DataView(bytes.buffer, bytes.byteOffset);
  }

  /** Returns the offset of the new entry. */
  add({ record, hash, long, source, from, to }: HashedRecord): number {
    const at = this.length;
    if ((this.length += ENTRY.letters + to - from) > this.bytes.length) {
      const larger = new Uint8Array(Math.ceil(1.5 * this.length));
      larger.set(this.bytes);
      [this.bytes, this.#view] = [larger, new DataView(larger.buffer)];
    }
    const { bytes } = this;
    this.#view.setFloat64(at + ENTRY.record, record);
    this.#view.setFloat64(at + ENTRY.hash, hash);
    this.#view.setInt32(at + ENTRY.long, long);
    this.#view.setInt32(at + ENTRY.length, to - from);
    if (to - from > FEW_BYTES) bytes.set(source.subarray(from, to), at + ENTRY.letters);
    else for (let i = 0; i < to - from; i++) bytes[at + ENTRY.letters + i] = source[from + i];
    return at;
  }

  hashAt(at: number): number {
    return this.#view.getFloat64(at + ENTRY.hash);
  }

  /** The record of the entry at an offset. The next entry starts at its `to`. */
  at(at: number): HashedRecord {
    const [view, from] = [this.#view, at + ENTRY.letters];
    return {
      record: view.getFloat64(at + ENTRY.record),
      hash: this.hashAt(at),
      long: view.getInt32(at + ENTRY.long),
      source: this.bytes,
      from,
      to: from + view.getInt32(at + ENTRY.length),
    };
  }
}

/** A set of records, with open addressing. */
class RecordSet {
  readonly #entries = new Entries(new Uint8Array(0));
  /** The offset of an entry plus 1, or 0 in an empty slot. At most half are filled. */
  #slots = new Uint32Array(16);
  #size = 0;

  constructor(private readonly longLetters: Spooled[]) {}

  get bytes(): number {
    return this.#entries.bytes.length + this.#slots.byteLength;
  }

  has(wanted: HashedRecord): boolean {
    const slots = this.#slots;
    for (let slot = this.#firstSlot(wanted.hash); slots[slot] > 0; slot = (slot + 1) & (slots.length - 1)) {
      const at = slots[slot] - 1;
      if (this.#entries.hashAt(at) === wanted.hash && this.#areEqual(this.#entries.at(at), wanted))
        return true;
    }
    return false;
  }

  add(added: HashedRecord): void {
    if (2 * ++this.#size > this.#slots.length) {
      const filled = this.#slots;
      this.#slots = new Uint32Array(4 * filled.length);
      for (const slot of filled) if (slot > 0) this.#place(slot - 1);
    }
    this.#place(this.#entries.add(added));
  }

  /** Partitions go by the low bits of a hash, so slots go by the high ones. */
  #firstSlot(hash: number): number {
    return Math.floor((hash / 2 ** 53) * this.#slots.length);
  }

  #place(at: number): void {
    const slots = this.#slots;
    let slot = this.#firstSlot(this.#entries.hashAt(at));
    while (slots[slot] > 0) slot = (slot + 1) & (slots.length - 1);
    slots[slot] = at + 1;
  }

  #areEqual(first: HashedRecord, second: HashedRecord): boolean {
    if (first.long < 0 && second.long < 0) return haveSameLetters(first, second);
    const { longLetters } = this;
    return (
      first.long >= 0 && second.long >= 0 && haveSamePieces(longLetters[first.long], longLetters[second.long])
    );
  }
}

class Partition {
  #waiting = new Entries(new Uint8Array(0));

  constructor(private readonly list: Spooled) {}

  add(added: HashedRecord): void {
    if (this.#waiting.add(added) >= PIECE_BYTES) this.#write();
  }

  close(): void {
    this.#write();
    this.#waiting = new Entries(new Uint8Array(0));
  }

  /** Adds all records to `search`, and yields after each piece. */
  *drainInto(search: FirstCopies): Generator<void> {
    for (const piece of this.list.drain()) {
      const entries = new Entries(piece);
      for (let at = 0, next; at < piece.length; at = next.to) search.add((next = entries.at(at)));
      yield;
    }
  }

  #write(): void {
    const { bytes, length } = this.#waiting;
    if (length > 0) this.list.append(bytes.subarray(0, length));
    this.#waiting.length = 0;
  }
}

export class FirstCopies {
  #firsts: RecordSet;
  #partitions: Partition[] | undefined;
  /** Dividing a hash by this leaves the bits that choose a partition at this depth. */
  readonly #divisor: number;

  constructor(
    private readonly search: CopySearch,
    private readonly depth = 0,
  ) {
    this.#firsts = new RecordSet(search.longLetters);
    this.#divisor = PARTITIONS ** depth;
  }

  /** Takes the records in order. */
  add(added: HashedRecord): void {
    const { search } = this;
    if (this.#firsts.has(added)) return added.record < 0 ? undefined : search.onCopy(added.record);
    if (this.#partitions) return this.#partitions[(added.hash / this.#divisor) & (PARTITIONS - 1)].add(added);
    if (search.hasReference && added.record >= 0) return;
    this.#firsts.add(added);
    if (this.#firsts.bytes > search.tableBytes && this.depth < MAX_DEPTH)
      this.#partitions = Array.from({ length: PARTITIONS }, () => new Partition(search.spool()));
  }

  /** Works through the partitions, after the last record. It yields now and then, so that the caller can pause. */
  *finish(): Generator<void> {
    this.#firsts = new RecordSet([]);
    for (const partition of this.#partitions ?? []) partition.close();
    for (const partition of this.#partitions ?? []) {
      const deeper = new FirstCopies(this.search, this.depth + 1);
      yield* partition.drainInto(deeper);
      yield* deeper.finish();
    }
  }
}
