// Prepares and runs the scan for short patterns. `kernel/locate/short-scan.ts` describes the algorithm.
import { commonPrefixLength, compareBytes } from '@bd-anchors/core-strings';
import { GrowingArray, type Heap, type Pointer, withScratch } from '@bd-anchors/core-strings/internal';
import {
  FEW_ENTRIES,
  FILTER_EXTRA_BITS,
  LEAST_PACKED_SPAN,
  PackedScan,
  PAIRS_PER_ENTRY,
  PROBES,
  ShortScan,
  SLOT_BYTES,
} from '../generated/kernel';
import type { Lookup } from './lookup';

/** The least length in each length class. Wider classes would hash too few letters of their longer entries. */
const CLASS_STARTS = [1, 2, 3, 5, 8, 12, 16];
const MAX_SPAN = 16;
/** Positions that all classes scan before moving on, so that the text is read from memory once. */
const BLOCK = 2 ** 16;
/** The longest entry for the packed scan, which unpacks that many extra letters for each block that passes. */
const MAX_PACKED_ENTRY = 2 ** 10;
/** Padding, in bytes, that the kernel's buffers need beyond their contents. */
const SLACK = 512;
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
  /** The first position that was not scanned. */
  end: number;
}

export interface ScanLimits {
  /** The number of patterns. */
  patterns: number;
  /** The first `keep` hits of each pattern are gathered, unless they total more than `budget`. */
  keep: number;
  budget: number;
  /** The scan starts at this position, and ends soon after it has gathered `enough` hits. */
  from?: number;
  enough?: number;
}

function sortedClasses(entries: Entry[]): Entry[][] {
  const classes = CLASS_STARTS.map((): Entry[] => []);
  for (const entry of entries)
    classes[CLASS_STARTS.findLastIndex((start) => start <= entry.letters.length)]?.push(entry);
  return classes
    .filter((members) => members.length > 0)
    .map((members) => members.sort((a, b) => compareBytes(a.letters, b.letters)));
}

/** Writes a sorted class as the kernel's entries from `first` on. Returns how many letters the class hashes. */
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

/** Scans positions `[from, to)` for one class. Unless `readsPacked`, the caller must first set `scan.letters`. */
interface ClassScanner {
  readsPacked: boolean;
  run(from: number, to: number): void;
}

/** Stores, for each byte, a SIMD vector of 16 copies of it. */
function storeVectors(heap: Heap, bytes: number[]): Pointer {
  const vectors = heap.allocate(16 * bytes.length);
  bytes.forEach((byte, i) => heap.allBytes.fill(byte, vectors + 16 * i, vectors + 16 * (i + 1)));
  return vectors;
}

/** Packs four letters into a byte, as in packed text. A letter that is not a base gets some base's code. */
function packedByte(letters: Uint8Array, from: number): number {
  return letters
    .subarray(from, from + 4)
    .reduce((byte, letter, i) => byte | (((letter >> 1) & 3) << (2 * i)), 0);
}

function scannerOf(
  { heap, exports, state }: Lookup,
  scan: ShortScan,
  members: Entry[],
  span: number,
  block: number,
): ClassScanner {
  const entries = members.length;
  if (entries > FEW_ENTRIES)
    return { readsPacked: false, run: (from, to) => exports.scanForClass(scan.at, from, to, span) };
  // Letters that lie apart filter better than adjacent letters.
  const stride = Math.max(1, Math.floor((span - 1) / (PROBES - 1)));
  const probes = storeVectors(
    heap,
    members.flatMap(({ letters }) =>
      Array.from({ length: PROBES }, (_, i) => letters[Math.min(i * stride, span - 1)]),
    ),
  );
  const longest = longestOf(members);
  if (!state.isPacked || span < LEAST_PACKED_SPAN || longest > MAX_PACKED_ENTRY)
    return {
      readsPacked: false,
      run: (from, to) => exports.scanForFew(scan.at, from, to, span, probes, entries, stride),
    };
  const pairs = members.flatMap(({ letters }) =>
    Array.from({ length: PAIRS_PER_ENTRY }, (_, skipped) => [
      packedByte(letters, skipped),
      packedByte(letters, skipped + 4),
    ]).flat(),
  );
  const packed = new PackedScan(heap, {
    ...{ scan: scan.at, text: state.at, span, probes, entries, stride, longest },
    pairs: storeVectors(heap, pairs),
    packed: heap.allocate(Math.ceil(block / 4) + SLACK),
    letters: heap.allocate(longest + SLACK),
  });
  return { readsPacked: true, run: (from, to) => exports.scanPacked(packed.at, from, to) };
}

function longestOf(entries: Entry[]): number {
  return entries.reduce((most, { letters }) => Math.max(most, letters.length), 0);
}

/** Counts and gathers hits in one pass over the text. Empty entries have none. */
export function scanForEntries(
  lookup: Lookup,
  entries: Entry[],
  { patterns, keep, budget, from = 0, enough = Infinity }: ScanLimits,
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
    const longest = longestOf(entries);
    const block = Math.max(BLOCK, longest);
    let written = 0;
    const scanners = sortedClasses(entries).map((members) => {
      written += members.length;
      return scannerOf(
        lookup,
        scan,
        members,
        writeClass(lookup, scan, members, written - members.length),
        block,
      );
    });

    let pairs: GrowingArray<Uint32Array> | undefined = new GrowingArray(Uint32Array);
    host.takePairs = (count) => {
      if (pairs && pairs.length / 2 + count <= budget) pairs.append(heap.words(scan.pairs, 2 * count));
      else pairs = undefined;
    };
    const needsLetters = scanners.some(({ readsPacked }) => !readsPacked);
    const spare = heap.allocate(Math.min(block + longest, letters));
    for (let to; from < letters && scanners.length > 0 && (pairs?.length ?? 0) / 2 < enough; from = to) {
      to = Math.min(from + block, letters);
      const at = needsLetters
        ? exports.lettersAt(state.at, from, Math.min(to + longest, letters), spare) - from
        : 0;
      for (const { run } of scanners) {
        scan.letters = at;
        run(from, to);
      }
      exports.flushPairs(scan.at);
    }
    return { counts: heap.words(scan.counts, patterns).slice(), pairs: pairs?.take(), end: from };
  });
}
