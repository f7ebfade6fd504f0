// Exact search of a batch in one shard: passes the patterns to the kernel in parts, and collects their hits.
import type { PackedStrings } from '@bd-anchors/core-strings';
import { withScratch } from '@bd-anchors/core-strings/internal';
import {
  Batch,
  BUCKET_SLOTS,
  GROUP,
  OVERRUN,
  PLAN_BYTES,
  SEARCH_BYTES,
  SORT_SPARE_WORDS,
  type Strategy,
} from '../generated/kernel';
import { type HitColumns, HitColumnsBuilder, type HitPart } from './hit-columns';
import { type Lookup, TooManyHits } from './lookup';
import { endOfPart, storePart } from './parts';
import { Attempts } from '../storage/attempts';
import type { Shard } from '../storage/shard';
import type { Search } from './search';
import { ShortPatterns } from './short-patterns';

/** A part of a batch ends early once it has this many hits. */
const PART_HITS = 2 ** 14;

/** Counts one pattern that is at least a window long, without the overhead of a batch. */
export function countOne(
  shard: Shard,
  pattern: Uint8Array,
  bothStrands: boolean,
  strategy: Strategy,
): number {
  const lookup = shard.lookup();
  const { exports, state } = lookup;
  return withScratch(shard.heap, () => {
    const forward = lookup.storeFolded(pattern);
    lookup.startSearch(strategy, false);
    const count = exports.searchOne(state.at, forward, pattern.length, 0);
    if (!bothStrands) return count;
    return (
      count + exports.searchOne(state.at, lookup.storeReversed(forward, pattern.length), pattern.length, 1)
    );
  });
}

/** Yields the hits of consecutive parts of a batch, as views that are valid until the heap is used again. */
function* partsInHeap(shard: Shard, patterns: PackedStrings, search: Search): Generator<HitPart> {
  const { offsets } = patterns;
  const short = new ShortPatterns(shard, patterns, search);
  for (let first = 0, total = offsets.length - 1; first < total;) {
    const end = endOfPart(patterns, first);
    const part = locateWithinBounds(shard, patterns, first, end, search, short);
    first += part.counts.length;
    yield part;
  }
}

/** The hits of consecutive parts of a batch. Nothing stays in the heap between parts. */
export function* locateParts(shard: Shard, patterns: PackedStrings, search: Search): Generator<HitColumns> {
  for (const part of partsInHeap(shard, patterns, search))
    yield new HitColumnsBuilder(part.counts.length).add(part).finish();
}

/**
 * Locates a batch. After each part, `shouldContinue` receives the progress so far, and may return false to stop early.
 */
export function locateMany(
  shard: Shard,
  patterns: PackedStrings,
  search: Search,
  shouldContinue: (sofar: { patterns: number; rows: number }) => boolean = () => true,
): HitColumns {
  const columns = new HitColumnsBuilder(patterns.offsets.length - 1);
  for (const part of partsInHeap(shard, patterns, search)) if (!shouldContinue(columns.add(part))) break;
  return columns.finish();
}

function createBatch({ heap, state }: Lookup, strands: number): Batch['at'] {
  const plans = Math.min(GROUP, strands);
  return new Batch(heap, {
    lookup: state.at,
    plans: heap.allocate(PLAN_BYTES * plans),
    live: heap.allocate(4 * plans),
    light: heap.allocate(4 * BUCKET_SLOTS * plans),
    starts: heap.allocate(4 * BUCKET_SLOTS * plans),
    searches: heap.allocate(2 * SEARCH_BYTES * plans),
    addresses: heap.allocate(2 * 4 * plans),
    open: heap.allocate(2 * 4 * plans),
  }).at;
}

/**
 * Like `locatePart`, in bounded memory. If the hits outgrow `maxGathered`, the patterns are counted, and the part ends
 * before the first pattern with too many. If that pattern comes first, it gets its count and no rows.
 */
function locateWithinBounds(
  shard: Shard,
  patterns: PackedStrings,
  first: number,
  end: number,
  search: Search,
  short: ShortPatterns,
): HitPart {
  const { maxGathered = Infinity } = search;
  const lookup = shard.lookup();
  const locate = (upTo: number, maxHits = search.maxHits): HitPart =>
    withScratch(lookup.heap, () => locatePart(shard, patterns, first, upTo, { ...search, maxHits }, short));
  try {
    lookup.maxHits = maxGathered + OVERRUN * PART_HITS;
    return locate(end);
  } catch (error) {
    if (!(error instanceof TooManyHits)) throw error;
  } finally {
    lookup.maxHits = Infinity;
  }
  const { counts } = locate(end, 0);
  const large = counts.findIndex((count) => count > maxGathered);
  if (large !== 0) return locate(large < 0 ? end : first + large);
  return { counts: counts.subarray(0, 1), offsets: new Uint32Array(2), start: new Uint32Array(0) };
}

/** Searches patterns `[first, end)`, or as many of them as it takes to fill a part with hits. */
function locatePart(
  shard: Shard,
  patterns: PackedStrings,
  first: number,
  end: number,
  search: Search,
  short: ShortPatterns,
): HitPart {
  const lookup = shard.lookup();
  const { heap, exports, host, state, hits } = lookup;
  const size = end - first;
  const { forward, mirror, offsets } = storePart(lookup, patterns, first, end, search.bothStrands);
  const [counts, hitOffsets] = [heap.allocate(8 * size), heap.allocate(4 * (size + 1))];
  const batch = createBatch(lookup, 2 * size);

  host.addShortPattern = (index) => {
    const codes = search.maxHits > 0 ? short.codes(first + index) : [];
    const at = exports.appendHits(hits.at, codes.length) >>> 2;
    heap.allWords.set(codes, at);
    return short.count(first + index);
  };
  const attempts = new Attempts();
  host.attemptStrand = (pattern, length, strand) =>
    attempts.run(() => exports.searchOne(state.at, pattern, length, strand)) ?? 0;
  lookup.startSearch(search.strategy, search.maxHits > 0);
  const done = exports.searchBatch(batch, forward, mirror, offsets, size, PART_HITS, counts, hitOffsets);
  attempts.finish();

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
    !search.isUnsorted || search.maxHits < Infinity,
    records,
    strands,
  );
  const rows = hits.count;
  return {
    counts: new Float64Array(heap.allBytes.buffer, counts, done),
    offsets: heap.words(hitOffsets, done + 1),
    record: shard.shape.records > 1 ? heap.words(records, rows) : undefined,
    start: heap.words(hits.codes, rows),
    strand: search.bothStrands ? heap.bytes(strands, rows) : undefined,
  };
}
