import { setUpScanner } from '@bd-anchors/anchors/internal';
import type { PackedStrings } from '@bd-anchors/core-strings';
import type { Pointer } from '@bd-anchors/core-strings/internal';
import type { HitColumns } from './hit-columns';
import type { IndexImage } from './image';
import { type Machine, startMachine, withScratch } from './kernel';
import { ShortPatterns } from './short-patterns';

/** A part of a batch is small enough to stay in the cache, and to leave the heap small. */
const PART_LETTERS = 2 ** 15;
const PART_PATTERNS = 2 ** 10;
const PART_HITS = 2 ** 13;

export interface Query {
  bothStrands: boolean;
  /** 0 only counts. */
  maxHits: number;
}

/** Runs queries against an image, in its heap. */
export class Searcher {
  readonly #machine: Machine;
  readonly #plans: Pointer;

  constructor(readonly image: IndexImage) {
    const { heap, shape, pointers, parameters } = image;
    this.#machine = startMachine(heap);
    const { exports } = this.#machine;
    exports.attachText(
      pointers.text,
      pointers.recordStarts,
      shape.records,
      heap.allocate(4 * (shape.records + 2)),
    );
    exports.attachOrders(
      shape.anchors,
      pointers.positions,
      pointers.leftToRight,
      heap.allocate(4 * shape.anchors),
    );
    exports.attachRuns(pointers.runs, shape.runs);
    exports.sizeDirectories(parameters.minLength, shape.anchors);
    exports.attachDirectory(false, pointers.rightSlots, shape.rightSlots, pointers.rightMarks);
    exports.attachDirectory(true, pointers.leftSlots, shape.leftSlots, pointers.leftMarks);
    setUpScanner(exports, heap, parameters, 1);
    this.#plans = heap.allocate(exports.BATCH_SCRATCH_BYTES.value);
  }

  /** The count of one pattern that is at least a window long, without the cost of a batch. */
  count(pattern: Uint8Array, bothStrands: boolean): number {
    const { heap, exports } = this.#machine;
    return withScratch(heap, () => {
      const forward = this.#storeFolded(pattern);
      exports.setReporting(false);
      const count = exports.searchOne(forward, pattern.length, 0, this.#plans);
      if (!bothStrands) return count;
      return (
        count +
        exports.searchOne(this.#storeReversed(forward, pattern.length), pattern.length, 1, this.#plans)
      );
    });
  }

  /** The hits of consecutive parts of a batch. Nothing stays in the heap between parts. */
  *search(patterns: PackedStrings, query: Query): Generator<HitColumns> {
    const { offsets } = patterns;
    const short = new ShortPatterns(this.#machine, this.image, patterns, query.bothStrands, query.maxHits);
    for (let first = 0, total = offsets.length - 1; first < total;) {
      const last = Math.min(first + PART_PATTERNS, total);
      let end = first + 1;
      while (end < last && offsets[end + 1] - offsets[first] <= PART_LETTERS) end++;
      const part = withScratch(this.#machine.heap, () =>
        this.#searchPart(patterns, first, end, query, short),
      );
      first += part.counts.length;
      yield part;
    }
  }

  #storeFolded(letters: Uint8Array): Pointer {
    const { alphabet } = this.image.parameters;
    const pointer = this.#machine.heap.store(letters);
    if (alphabet !== 'text') this.#machine.exports.foldLetters(pointer, letters.length, alphabet === 'dna');
    return pointer;
  }

  #storeReversed(forward: Pointer, length: number): Pointer {
    const pointer = this.#machine.heap.allocate(length);
    this.#machine.exports.reverseComplement(forward, length, pointer);
    return pointer;
  }

  /** Searches patterns `[first, end)`, or as many of them as it takes to fill a part with hits. */
  #searchPart(
    patterns: PackedStrings,
    first: number,
    end: number,
    query: Query,
    short: ShortPatterns,
  ): HitColumns {
    const { heap, exports, host } = this.#machine;
    const size = end - first;
    const [from, to] = [patterns.offsets[first], patterns.offsets[end]];
    const offsets = heap.allocate(4 * (size + 1));
    for (let i = 0; i <= size; i++) heap.allWords[offsets / 4 + i] = patterns.offsets[first + i] - from;
    const forward = this.#storeFolded(patterns.letters.subarray(from, to));
    const mirror = query.bothStrands ? this.#storeReversed(forward, to - from) + (to - from) : 0;
    const [counts, hitOffsets] = [heap.allocate(4 * size), heap.allocate(4 * (size + 1))];

    // The hits come last, so that their buffer can grow where it is.
    const hits = heap.allocate(0);
    host.growHits = (capacity) => {
      heap.extend(hits + 4 * (capacity + PART_HITS) - heap.top);
      exports.attachHits(hits, capacity + PART_HITS);
    };
    host.addShortPattern = (index) => {
      const codes = short.codes(first + index);
      const at = exports.appendHits(codes.length) >>> 0;
      heap.allWords.set(codes, at / 4);
      return short.count(first + index);
    };
    exports.setHitCount(0);
    exports.attachHits(hits, 0);
    exports.setReporting(query.maxHits > 0);
    const done = exports.searchBatch(
      forward,
      mirror,
      offsets,
      size,
      PART_HITS,
      counts,
      hitOffsets,
      this.#plans,
    );

    heap.top = hits + 4 * exports.hitCount.value;
    const [records, strands] = [
      heap.allocate(4 * exports.finishWords()),
      heap.allocate(exports.hitCount.value),
    ];
    exports.finishHits(hitOffsets, done, Math.min(query.maxHits, 2 ** 32 - 1), records, strands);
    const rows = exports.hitCount.value;
    return {
      counts: new Float64Array(heap.words(counts, done)),
      offsets: heap.words(hitOffsets, done + 1).slice(),
      record: heap.words(records, rows).slice(),
      start: heap.words(hits, rows).slice(),
      strand: heap.bytes(strands, rows).slice(),
    };
  }
}
