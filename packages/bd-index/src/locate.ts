import type { PackedStrings } from '@bd-anchors/core-strings';
import { withScratch } from '@bd-anchors/core-strings/internal';
import { SORT_SPARE_WORDS, type Strategy } from './generated/kernel';
import type { HitColumns } from './hit-columns';
import type { Shard } from './shard';
import { ShortPatterns } from './short-patterns';

/** A part of a batch is small enough to stay in the cache, and to leave the heap small. */
const PART_LETTERS = 2 ** 17;
const PART_PATTERNS = 2 ** 10;
const PART_HITS = 2 ** 14;

export interface Search {
  bothStrands: boolean;
  strategy: Strategy;
  /** 0 only counts. */
  maxHits: number;
}

/** The count of one pattern that is at least a window long, without the cost of a batch. */
export function countOne(
  shard: Shard,
  pattern: Uint8Array,
  bothStrands: boolean,
  strategy: Strategy,
): number {
  const lookup = shard.lookup();
  const { exports, state, plans } = lookup;
  return withScratch(shard.heap, () => {
    const forward = lookup.storeFolded(pattern);
    lookup.startSearch(strategy, false);
    const count = exports.searchOne(state.at, forward, pattern.length, 0, plans);
    if (!bothStrands) return count;
    return (
      count +
      exports.searchOne(state.at, lookup.storeReversed(forward, pattern.length), pattern.length, 1, plans)
    );
  });
}

/** The hits of consecutive parts of a batch. Nothing stays in the heap between parts. */
export function* locateParts(shard: Shard, patterns: PackedStrings, search: Search): Generator<HitColumns> {
  const { offsets } = patterns;
  const { heap } = shard.lookup();
  const short = new ShortPatterns(shard, patterns, search.bothStrands, search.maxHits);
  for (let first = 0, total = offsets.length - 1; first < total;) {
    const last = Math.min(first + PART_PATTERNS, total);
    let end = first + 1;
    while (end < last && offsets[end + 1] - offsets[first] <= PART_LETTERS) end++;
    const part = withScratch(heap, () => locatePart(shard, patterns, first, end, search, short));
    first += part.counts.length;
    yield part;
  }
}

/** Searches patterns `[first, end)`, or as many of them as it takes to fill a part with hits. */
function locatePart(
  shard: Shard,
  patterns: PackedStrings,
  first: number,
  end: number,
  search: Search,
  short: ShortPatterns,
): HitColumns {
  const lookup = shard.lookup();
  const { heap, exports, host, state, hits } = lookup;
  const size = end - first;
  const [from, to] = [patterns.offsets[first], patterns.offsets[end]];
  const offsets = heap.allocate(4 * (size + 1));
  for (let i = 0; i <= size; i++) heap.allWords[offsets / 4 + i] = patterns.offsets[first + i] - from;
  const forward = lookup.storeFolded(patterns.letters.subarray(from, to));
  const mirror = search.bothStrands ? lookup.storeReversed(forward, to - from) + (to - from) : 0;
  const [counts, hitOffsets] = [heap.allocate(4 * size), heap.allocate(4 * (size + 1))];

  host.addShortPattern = (index) => {
    const codes = short.codes(first + index);
    const at = exports.appendHits(hits.at, codes.length) >>> 2;
    heap.allWords.set(codes, at);
    return short.count(first + index);
  };
  lookup.startSearch(search.strategy, search.maxHits > 0);
  const done = exports.searchBatch(
    state.at,
    forward,
    mirror,
    offsets,
    size,
    PART_HITS,
    counts,
    hitOffsets,
    lookup.plans,
  );

  // Hits are decoded a vector at a time.
  heap.top = hits.codes;
  heap.extend(4 * hits.count + 16);
  const [records, strands] = [heap.allocate(4 * (hits.count + SORT_SPARE_WORDS)), heap.allocate(hits.count)];
  exports.finishHits(
    hits.at,
    state.at,
    hitOffsets,
    done,
    Math.min(search.maxHits, 2 ** 32 - 1),
    records,
    strands,
  );
  const rows = hits.count;
  return {
    counts: new Float64Array(heap.words(counts, done)),
    offsets: heap.words(hitOffsets, done + 1).slice(),
    // A column of zeros need not be written, and so takes no fresh pages.
    record: shard.shape.records > 1 ? heap.words(records, rows).slice() : new Uint32Array(rows),
    start: heap.words(hits.codes, rows).slice(),
    strand: search.bothStrands ? heap.bytes(strands, rows).slice() : new Uint8Array(rows),
  };
}
