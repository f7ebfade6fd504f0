import type { ScannerExports } from '@bd-anchors/anchors/internal';
import { type Heap, Kernel, type Pointer } from '@bd-anchors/core-strings/internal';
import type { SparseSortExports } from '@bd-anchors/suffix-array/internal';
import { KERNEL } from './generated/kernel';

/** The exports of `kernel/index.ts`, each described where it is defined. Unsigned results arrive signed. */
export interface IndexExports extends ScannerExports, SparseSortExports {
  foldLetters(letters: Pointer, length: number, dna: boolean): void;
  reverseComplement(from: Pointer, length: number, to: Pointer): void;

  attachText(letters: Pointer, starts: Pointer, records: number, blocks: Pointer): void;
  fillRecordBlocks(): void;
  findRuns(minLength: number, runs: Pointer): number;
  measureRooms(left: boolean, positions: Pointer, count: number, rooms: Pointer): void;

  chooseSample(windowLength: number, minimizerLength: number): void;
  segmentWindows: WebAssembly.Global<'i32'>;
  segmentAnchors: WebAssembly.Global<'i32'>;
  segmentCount: WebAssembly.Global<'i32'>;
  sampleBlock(block: Pointer, windows: number): void;

  attachOrders(count: number, byRight: Pointer, rightRanks: Pointer, inverse: Pointer): void;
  invert(permutation: Pointer, count: number, inverse: Pointer): void;
  gather(indexes: Pointer, count: number, values: Pointer): void;

  sizeDirectories(anchors: number): void;
  attachDirectory(left: boolean, slots: Pointer, slotCount: number, marks: Pointer): void;
  clearMarks(marks: Pointer, count: number): void;
  markGroups(left: boolean, from: number, to: number, marks: Pointer): number;
  FILL_SCRATCH_BYTES: WebAssembly.Global<'i32'>;
  fillSlots(left: boolean, marks: Pointer, slots: Pointer, slotCount: number, scratch: Pointer): void;

  attachRuns(runs: Pointer, count: number): void;
  setSearch(report: boolean, strategy: number): void;
  foundFrom: WebAssembly.Global<'i32'>;
  foundTo: WebAssembly.Global<'i32'>;
  findSide(left: boolean, wanted: Pointer, length: number): void;
  narrow(left: boolean, from: number, to: number, wanted: Pointer, length: number, known: number): void;
  findBetween(
    rightFrom: number,
    rightTo: number,
    leftFrom: number,
    leftTo: number,
    wanted: Pointer,
    right: number,
    left: number,
  ): number;
  matchQuery(
    query: Pointer,
    length: number,
    minMatch: number,
    dna: boolean,
    blockWindows: number,
    rows: Pointer,
    capacity: number,
  ): void;
  BATCH_SCRATCH_BYTES: WebAssembly.Global<'i32'>;
  searchOne(pattern: Pointer, length: number, strand: number, plan: Pointer): number;
  searchBatch(
    forward: Pointer,
    mirror: Pointer,
    offsets: Pointer,
    patterns: number,
    hitLimit: number,
    counts: Pointer,
    hitOffsets: Pointer,
    plans: Pointer,
  ): number;

  hitCount: WebAssembly.Global<'i32'>;
  setHitCount(count: number): void;
  attachHits(buffer: Pointer, capacity: number): void;
  appendHits(count: number): Pointer;
  finishWords(): number;
  finishHits(offsets: Pointer, patterns: number, maxHits: number, records: Pointer, strands: Pointer): void;

  attachShortScan(
    entries: Pointer,
    table: Pointer,
    bits: number,
    counts: Pointer,
    keep: number,
    pairs: Pointer,
    capacity: number,
  ): void;
  addEntries(from: number, to: number, span: number): void;
  scanForClass(from: number, to: number, span: number): void;
  flushPairs(): void;
}

/** The functions of `kernel/host.ts`. Whoever calls the kernel first sets those that the call can reach. */
export interface Host {
  growHits(capacity: number): void;
  addShortPattern(index: number): number;
  takePairs(count: number): void;
  takeMatches(count: number): void;
  searchRectangle(rightFrom: number, rightTo: number, leftFrom: number, leftTo: number, bias: number): number;
}

/** The kernel, running on one heap. */
export interface Machine {
  heap: Heap;
  exports: IndexExports;
  host: Host;
}

const kernel = new Kernel<IndexExports>(KERNEL);

export function startMachine(heap: Heap): Machine {
  const host = {} as Host;
  const exports = kernel.instantiate(heap, {
    growHits: (capacity: number) => host.growHits(capacity >>> 0),
    addShortPattern: (index: number) => host.addShortPattern(index),
    takePairs: (count: number) => host.takePairs(count),
    takeMatches: (count: number) => host.takeMatches(count),
    searchRectangle: (rightFrom: number, rightTo: number, leftFrom: number, leftTo: number, bias: number) =>
      host.searchRectangle(rightFrom, rightTo, leftFrom, leftTo, bias),
  });
  return { heap, exports, host };
}
