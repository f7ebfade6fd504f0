import type { Shard } from '@bd-anchors/bd-index/internal';
import { type Pointer, withScratch } from '@bd-anchors/core-strings/internal';
import { HIT_CAPACITY, HIT_WORDS, ROW_LIST_BYTES, Stretch } from '../generated/kernel';
import type { KernelInstance } from '../kernel';
import { type ApproximateSearch, letterBytes, pamLengthOf, slackOf } from './options';

/** How many end positions a stretch covers, unless a long pattern needs more. */
const USUAL_ENDS = 2 ** 16;

/**
 * Copies a shard's records into the kernel's heap, one stretch at a time. Here, starts, ends and offsets count bytes
 * from the start of a record, while an *index* counts letters from the start of the stretch.
 */
export class Stretches {
  readonly state: Stretch;
  readonly maxEnds: number;
  /** The most letters in a stretch. */
  readonly capacity: number;
  record = -1;
  /** The current record's position in the shard, and its length in bytes. */
  recordStart = 0;
  recordLength = 0;
  /** Bytes that a stretch needs after its last end, and before a hit. */
  readonly #margin: number;
  readonly #undecoded: Pointer;
  #first = 0;
  #isDecoded = false;

  /** Allocates space for patterns of up to `longest` bytes. */
  constructor(
    private readonly kernel: KernelInstance,
    private readonly shard: Shard,
    private readonly search: ApproximateSearch,
    private readonly longest: number,
  ) {
    const { heap } = kernel;
    const { isUtf8, allowsEdits, errors, maxHits } = search;
    this.#margin = isUtf8 ? 8 : 1 + pamLengthOf(search);
    this.maxEnds = Math.max(USUAL_ENDS, 2 * (longest + slackOf(search)));
    const capacity = (this.capacity = this.maxEnds + longest + slackOf(search) + 2 * this.#margin + 1);
    const wordsIf = (isNeeded: boolean): Pointer =>
      heap.allocate(isNeeded ? 4 * (capacity + 2 * errors + 3) : 0);
    this.#undecoded = heap.allocate(isUtf8 ? capacity : 0);
    this.state = new Stretch(heap, {
      isUtf8,
      allowsEdits,
      findsStarts: maxHits > 0,
      letters: heap.allocate(capacity),
      points: wordsIf(isUtf8),
      offsets: wordsIf(isUtf8),
      rows: wordsIf(allowsEdits),
      distances: wordsIf(allowsEdits),
      front: heap.allocate(4 * (2 * errors + 4)),
      rowList: heap.allocate(ROW_LIST_BYTES),
      hits: heap.allocate(4 * HIT_WORDS * HIT_CAPACITY),
    });
  }

  enter(record: number): void {
    const [start, end] = this.shard.recordSpan(record);
    [this.record, this.recordStart, this.recordLength] = [record, start, end - start];
    if (this.search.circular) this.state.wrapsUpTo = this.#lettersUpToLongest();
  }

  /** Enters the record that holds a position. */
  enterAt(position: number): void {
    if (position < this.recordStart || position >= this.recordStart + this.recordLength)
      this.enter(this.shard.recordAt(position));
  }

  /**
   * Loads the text for hits that end in `(from, to]`, of patterns of up to `patternBytes`. A circular record repeats.
   */
  load(from: number, to: number, patternBytes = this.longest): void {
    const { state, search, recordLength } = this;
    const before =
      Math.min(patternBytes, letterBytes(search) * (recordLength + search.errors)) +
      slackOf(search) +
      this.#margin;
    const first = (this.#first = search.circular ? from - before : Math.max(from - before, 0));
    const end = search.circular ? to + this.#margin : Math.min(to + this.#margin, recordLength);
    this.#eachLap(first, end, (start, count, done) => this.#copy(start, count, state.letters + done));
    state.length = end - first;
    this.#isDecoded = search.isUtf8 && !this.kernel.exports.isAscii(state.letters, end - first);
    if (this.#isDecoded) this.#decode(first, end);
    state.from = this.#indexAt(from);
    state.to = this.#indexAt(to);
    state.recordFrom = this.#indexAt(0);
    state.recordTo = this.#indexAt(recordLength);
  }

  /** Converts an index in the stretch to an offset in the record. */
  offsetOf(index: number): number {
    return (
      this.#first + (this.#isDecoded ? this.kernel.heap.allWords[this.state.offsets / 4 + index] : index)
    );
  }

  /** The last index of the stretch that is at or before a record offset, or 0 if there is none. */
  #indexAt(offset: number): number {
    let high = Math.max(0, Math.min(offset - this.#first, this.state.length));
    for (let low = this.#isDecoded ? 0 : high; low < high;) {
      const middle = (low + high + 1) >>> 1;
      if (this.offsetOf(middle) <= offset) low = middle;
      else high = middle - 1;
    }
    return high;
  }

  /** Cuts `[first, end)` wherever it crosses the origin of a circular record, and visits each part. */
  #eachLap(first: number, end: number, visit: (start: number, count: number, done: number) => void): void {
    const { recordLength } = this;
    for (let at = first, count; at < end; at += count) {
      const start = at - recordLength * Math.floor(at / recordLength);
      visit(start, (count = Math.min(end - at, recordLength - start)), at - first);
    }
  }

  #copy(start: number, count: number, to: Pointer): void {
    this.shard.copyText(
      this.recordStart + start,
      this.recordStart + start + count,
      this.kernel.heap.allBytes,
      to,
    );
  }

  /** Decodes the stretch's UTF-8, one lap at a time so that no letter spans the origin. */
  #decode(first: number, end: number): void {
    const { state, kernel } = this;
    kernel.heap.allBytes.copyWithin(this.#undecoded, state.letters, state.letters + end - first);
    kernel.heap.allWords[state.offsets / 4] = state.length = 0;
    this.#eachLap(first, end, (_, count, done) =>
      kernel.exports.appendDecoded(state.at, this.#undecoded + done, count),
    );
  }

  /** The record's length in letters. For a record that no pattern is longer than, its length in bytes will do. */
  #lettersUpToLongest(): number {
    const { recordLength, longest, kernel } = this;
    if (!this.search.isUtf8 || recordLength >= 4 * longest) return recordLength;
    const bytes = this.shard.readText(this.recordStart, this.recordStart + recordLength);
    return withScratch(kernel.heap, () =>
      kernel.exports.widen(kernel.heap.store(bytes), recordLength, true, 0),
    );
  }
}
