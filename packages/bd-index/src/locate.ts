import type { PackedStrings } from '@bd-anchors/core-strings';
import { withScratch } from '@bd-anchors/core-strings/internal';
import type { Engine } from './engine';
import type { HitColumns } from './hit-columns';
import { ShortPatterns } from './short-patterns';

/** A part of a batch is small enough to stay in the cache, and to leave the heap small. */
const PART_LETTERS = 2 ** 17;
const PART_PATTERNS = 2 ** 10;
const PART_HITS = 2 ** 14;

export interface Search {
  bothStrands: boolean;
  strategy: number;
  /** 0 only counts. */
  maxHits: number;
}

/** The count of one pattern that is at least a window long, without the cost of a batch. */
export function countOne(
  engine: Engine,
  pattern: Uint8Array,
  bothStrands: boolean,
  strategy: number,
): number {
  const { exports, plans } = engine;
  return withScratch(engine.heap, () => {
    const forward = engine.storeFolded(pattern);
    engine.setSearch(false, strategy);
    const count = exports.searchOne(forward, pattern.length, 0, plans);
    if (!bothStrands) return count;
    return count + exports.searchOne(engine.storeReversed(forward, pattern.length), pattern.length, 1, plans);
  });
}

/** The hits of consecutive parts of a batch. Nothing stays in the heap between parts. */
export function* locateParts(engine: Engine, patterns: PackedStrings, search: Search): Generator<HitColumns> {
  const { offsets } = patterns;
  const short = new ShortPatterns(engine, engine.image, patterns, search.bothStrands, search.maxHits);
  for (let first = 0, total = offsets.length - 1; first < total;) {
    const last = Math.min(first + PART_PATTERNS, total);
    let end = first + 1;
    while (end < last && offsets[end + 1] - offsets[first] <= PART_LETTERS) end++;
    const part = withScratch(engine.heap, () => locatePart(engine, patterns, first, end, search, short));
    first += part.counts.length;
    yield part;
  }
}

/** Searches patterns `[first, end)`, or as many of them as it takes to fill a part with hits. */
function locatePart(
  engine: Engine,
  patterns: PackedStrings,
  first: number,
  end: number,
  search: Search,
  short: ShortPatterns,
): HitColumns {
  const { heap, exports, host } = engine;
  const size = end - first;
  const [from, to] = [patterns.offsets[first], patterns.offsets[end]];
  const offsets = heap.allocate(4 * (size + 1));
  for (let i = 0; i <= size; i++) heap.allWords[offsets / 4 + i] = patterns.offsets[first + i] - from;
  const forward = engine.storeFolded(patterns.letters.subarray(from, to));
  const mirror = search.bothStrands ? engine.storeReversed(forward, to - from) + (to - from) : 0;
  const [counts, hitOffsets] = [heap.allocate(4 * size), heap.allocate(4 * (size + 1))];

  const hits = engine.openHits();
  host.addShortPattern = (index) => {
    const codes = short.codes(first + index);
    const at = exports.appendHits(codes.length) >>> 2;
    heap.allWords.set(codes, at);
    return short.count(first + index);
  };
  engine.setSearch(search.maxHits > 0, search.strategy);
  const done = exports.searchBatch(
    forward,
    mirror,
    offsets,
    size,
    PART_HITS,
    counts,
    hitOffsets,
    engine.plans,
  );

  // Hits are decoded a vector at a time.
  heap.top = hits;
  heap.extend(4 * exports.hitCount.value + 16);
  const [records, strands] = [
    heap.allocate(4 * exports.finishWords()),
    heap.allocate(exports.hitCount.value),
  ];
  exports.finishHits(hitOffsets, done, Math.min(search.maxHits, 2 ** 32 - 1), records, strands);
  const rows = exports.hitCount.value;
  return {
    counts: new Float64Array(heap.words(counts, done)),
    offsets: heap.words(hitOffsets, done + 1).slice(),
    // A column of zeros need not be written, and so takes no fresh pages.
    record: engine.image.shape.records > 1 ? heap.words(records, rows).slice() : new Uint32Array(rows),
    start: heap.words(hits, rows).slice(),
    strand: search.bothStrands ? heap.bytes(strands, rows).slice() : new Uint8Array(rows),
  };
}
