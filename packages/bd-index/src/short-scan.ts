import { commonPrefixLength, compareBytes } from '@bd-anchors/core-strings';
import { GrowingArray, withScratch } from '@bd-anchors/core-strings/internal';
import { FILTER_EXTRA_BITS, ShortScan, SLOT_BYTES } from './generated/kernel';
import type { Lookup } from './lookup';

/** Where the classes of lengths start. Wider classes would hash too few letters of their longer entries. */
const CLASS_STARTS = [1, 2, 3, 5, 8, 12, 16];
const MAX_SPAN = 16;
/** Positions that all classes scan before moving on, so that the text is read from memory once. */
const BLOCK = 2 ** 16;
const PAIR_CAPACITY = 2 ** 12;

/** One strand of a pattern, folded. */
export interface Entry {
  letters: Uint8Array;
  pattern: number;
  strand: 0 | 1;
}

export interface ScanResult {
  counts: Uint32Array;
  /** Pairs of a pattern and a hit's code, unless there were more than the budget. */
  pairs: Uint32Array | undefined;
}

function sortedClasses(entries: Entry[]): Entry[][] {
  const classes = CLASS_STARTS.map((): Entry[] => []);
  for (const entry of entries)
    classes[CLASS_STARTS.findLastIndex((start) => start <= entry.letters.length)]?.push(entry);
  return classes
    .filter((members) => members.length > 0)
    .map((members) => members.sort((a, b) => compareBytes(a.letters, b.letters)));
}

/** Writes a sorted class as the kernel's entries from `first` on. Returns the letters that it hashes. */
function writeClass({ heap, exports }: Lookup, scan: ShortScan, members: Entry[], first: number): number {
  const span = members.reduce((least, { letters }) => Math.min(least, letters.length), MAX_SPAN);
  const prefixes: number[] = [];
  let rangeStart = 0;
  members.forEach(({ letters, pattern, strand }, i) => {
    const shared = i > 0 ? commonPrefixLength(members[i - 1].letters, letters) : span;
    while (prefixes.length > 0 && members[prefixes[prefixes.length - 1]].letters.length > shared)
      prefixes.pop();
    const prefix = prefixes.length > 0 ? first + prefixes[prefixes.length - 1] : -1;
    const fields = [heap.extend(letters.length), letters.length, prefix, 2 * pattern + strand];
    heap.allBytes.set(letters, fields[0]);
    heap.allWords.set(fields, scan.entries / 4 + fields.length * (first + i));
    prefixes.push(i);
    if (shared >= span) return;
    exports.addEntries(scan.at, first + rangeStart, first + i, span);
    rangeStart = i;
  });
  exports.addEntries(scan.at, first + rangeStart, first + members.length, span);
  return span;
}

/**
 * Counts the hits of the patterns numbered below `patterns` in one pass over the text, and
 * gathers the first `keep` of each unless those are more than `budget` in all. Empty entries have no hits.
 */
export function scanForEntries(
  lookup: Lookup,
  entries: Entry[],
  { patterns, keep, budget }: { patterns: number; keep: number; budget: number },
): ScanResult {
  const { heap, exports, host, state } = lookup;
  const letters = state.length;
  return withScratch(heap, () => {
    const slotBits = Math.max(8, Math.ceil(Math.log2(2 * entries.length + 1)));
    const scan = new ShortScan(heap, {
      text: state.at,
      entries: heap.allocate(16 * entries.length),
      slots: heap.allocateZeros(SLOT_BYTES * 2 ** slotBits),
      slotBits,
      filter: heap.allocateZeros(2 ** (slotBits + FILTER_EXTRA_BITS) / 8),
      counts: heap.allocateZeros(4 * patterns),
      keep,
      pairs: heap.allocate(8 * PAIR_CAPACITY),
      pairCapacity: PAIR_CAPACITY,
    });
    let written = 0;
    const spans = sortedClasses(entries).map((members) => {
      written += members.length;
      return writeClass(lookup, scan, members, written - members.length);
    });

    let pairs: GrowingArray<Uint32Array> | undefined = new GrowingArray(Uint32Array);
    host.takePairs = (count) => {
      if (pairs && pairs.length / 2 + count <= budget) pairs.append(heap.words(scan.pairs, 2 * count));
      else pairs = undefined;
    };
    const longest = entries.reduce((most, entry) => Math.max(most, entry.letters.length), 0);
    const block = Math.max(BLOCK, longest);
    const spare = heap.allocate(Math.min(block + longest, letters));
    for (let from = 0; from < letters && spans.length > 0; from += block) {
      const to = Math.min(from + block, letters);
      scan.letters = exports.lettersAt(state.at, from, Math.min(to + longest, letters), spare) - from;
      for (const span of spans) exports.scanForClass(scan.at, from, to, span);
    }
    exports.flushPairs(scan.at);
    return { counts: heap.words(scan.counts, patterns).slice(), pairs: pairs?.take() };
  });
}
