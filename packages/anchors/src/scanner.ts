import { type Heap, Kernel } from '@bd-anchors/core-strings/internal';
import {
  type Exports,
  KERNEL,
  MEMO_BYTES,
  Ranking,
  Scanner,
  Segments,
  SLACK,
  TieQueue,
} from './generated/kernel';
import type { AnchorParameters } from './parameters';

const kernel = new Kernel<Exports>(KERNEL);
const RANKINGS = {
  plain: Ranking.Letters,
  reduced: Ranking.Letters,
  randomized: Ranking.Hash,
  keyed: Ranking.ShortHash,
};
const BYTE_ORDER = Uint8Array.from({ length: 256 }, (_, letter) => letter);

/** Windows in a block: few enough to stay in the cache, and enough that the overlap of blocks is small. */
export function blockWindowsFor(minLength: number): number {
  return Math.max(2 ** 15, Math.min(64 * minLength, 2 ** 20), minLength);
}

/** Space for the memo, the tables of letters, the structures, and the padding that aligns them. */
const FIXED_BYTES = MEMO_BYTES + 2048;

/** The most that `createScanner` allocates. */
export function scannerBytes(minLength: number, blockWindows: number): number {
  return 9 * (blockWindows + minLength + SLACK) + 12 * (blockWindows + SLACK) + FIXED_BYTES;
}

/** Allocates the state for scanning blocks of up to `blockWindows` windows, for any kernel that includes the scan. */
export function createScanner(
  heap: Heap,
  { minLength, scheme, reduce, order }: AnchorParameters,
  blockWindows: number,
): { scanner: Scanner; segments: Segments } {
  // Letters outside the order can still turn up in a pattern. They sort last.
  const letterOrder = order ? Uint8Array.from(new Set([...order, ...BYTE_ORDER])) : BYTE_ORDER;
  const ranks = order ? BYTE_ORDER.map((letter) => letterOrder.indexOf(letter)) : BYTE_ORDER;
  const [letters, windows] = [blockWindows + minLength + SLACK, blockWindows + SLACK];
  const segments = new Segments(heap, {
    windows: heap.allocate(4 * windows),
    anchors: heap.allocate(4 * windows),
    memo: heap.allocate(MEMO_BYTES),
  });
  const scanner = new Scanner(heap, {
    windowLength: minLength,
    reduce,
    ranking: RANKINGS[scheme],
    letterOrder: heap.store(letterOrder),
    ranks: heap.store(ranks),
    codes: heap.allocate(256),
    keys: heap.allocate(4 * letters),
    endKeys: heap.allocate(4 * windows),
    coded: heap.allocate(letters),
    segments: segments.at,
    ties: new TieQueue(heap, { slots: heap.allocate(4 * letters) }).at,
  });
  return { scanner, segments };
}

/**
 * Finds the anchors of all windows of `block`, adds `offset` to each, and merges them with `earlier`: the ascending
 * anchors of windows that start before the block. `take` gets the result, in a view that is valid until it returns.
 */
export function blockAnchors(
  block: Uint8Array,
  parameters: AnchorParameters,
  offset: number,
  earlier: Uint32Array,
  take: (anchors: Uint32Array) => void,
): void {
  const windows = block.length - parameters.minLength + 1;
  kernel.run((exports, heap) => {
    const { scanner, segments } = createScanner(heap, parameters, windows);
    exports.scanBlock(scanner.at, heap.store(block), windows);
    const set = heap.store(earlier);
    heap.extend(4 * windows);
    take(
      heap.words(set, exports.collectAnchors(segments.at, offset, parameters.minLength, set, earlier.length)),
    );
  });
}
