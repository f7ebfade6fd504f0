import { type Heap, Kernel, type Pointer } from '@bd-anchors/core-strings/internal';
import { KERNEL } from './generated/kernel';
import type { AnchorParameters } from './parameters';

/** What a kernel that includes the anchor scan exports. */
export interface ScannerExports {
  scannerBytes(length: number, blockWindows: number): number;
  configureScanner(
    length: number,
    reduce: number,
    hashed: boolean,
    order: Pointer,
    blockWindows: number,
    scratch: Pointer,
  ): void;
  collectAnchors(offset: number, windowLength: number, set: Pointer, count: number): number;
}

const kernel = new Kernel<ScannerExports & { scanBlock(block: Pointer, windows: number): void }>(KERNEL);
const BYTE_ORDER = Uint8Array.from({ length: 256 }, (_, letter) => letter);

/** Windows in a block: few enough to stay in the cache, and enough that the overlap of blocks is small. */
export function blockWindowsFor(minLength: number): number {
  return Math.max(2 ** 15, Math.min(64 * minLength, 2 ** 20), minLength);
}

/** Sets up the scan for blocks of up to `blockWindows`, with scratch from `heap`. Returns a way to do so again. */
export function setUpScanner(
  exports: ScannerExports,
  heap: Heap,
  { minLength, scheme, reduce, order }: AnchorParameters,
  blockWindows: number,
): () => void {
  // Letters outside the order can still turn up in a pattern. They sort last.
  const fullOrder = order ? Uint8Array.from(new Set([...order, ...BYTE_ORDER])) : BYTE_ORDER;
  const orderPointer = heap.store(fullOrder);
  const scratch = heap.allocate(exports.scannerBytes(minLength, blockWindows));
  const configure = (): void =>
    exports.configureScanner(minLength, reduce, scheme === 'randomized', orderPointer, blockWindows, scratch);
  configure();
  return configure;
}

/**
 * Finds the anchors of all windows of `block`, each plus `offset`, merged into the rising positions `earlier`.
 * Those are anchors of windows that start before the block. `take` gets a view that is valid until it returns.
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
    setUpScanner(exports, heap, parameters, windows);
    exports.scanBlock(heap.store(block), windows);
    const set = heap.store(earlier);
    heap.extend(4 * windows);
    take(heap.words(set, exports.collectAnchors(offset, parameters.minLength, set, earlier.length)));
  });
}
