import { Kernel } from '@bd-anchors/core-strings/internal';
import { type Exports, KERNEL } from './generated/kernel';

const kernel = new Kernel<Exports>(KERNEL);
const RUN_BYTES = 8;

export function checksum(bytes: Uint8Array, seed: number): number {
  return kernel.run((exports, heap) => exports.xxh32(heap.store(bytes), bytes.length, seed) >>> 0);
}

/**
 * A block of DNA as its packed bases and its runs of exceptions. A block with so many exceptions that it
 * would not shrink is an empty array and its letters.
 */
export function packDna(letters: Uint8Array): [Uint8Array, Uint8Array] {
  const { length } = letters;
  const packedBytes = Math.ceil(length / 4);
  const maxRuns = Math.floor((length - packedBytes) / RUN_BYTES);
  return kernel.run((exports, heap) => {
    const [packed, runs] = [heap.allocate(packedBytes + 4), heap.allocate(RUN_BYTES * maxRuns)];
    const source = heap.store(letters);
    const runCount = exports.listExceptions(source, length, runs, maxRuns);
    if (runCount < 0) return [new Uint8Array(0), letters];
    exports.packBases(source, length, packed);
    return [heap.bytes(packed, packedBytes).slice(), heap.bytes(runs, RUN_BYTES * runCount).slice()];
  });
}

/** Fills `letters` with bases. */
export function unpackBases(packed: Uint8Array, letters: Uint8Array): void {
  kernel.run((exports, heap) => {
    const [source, target] = [heap.store(packed), heap.allocate(letters.length)];
    exports.unpackBases(source, letters.length, target);
    letters.set(heap.bytes(target, letters.length));
  });
}

/** Writes runs of exceptions over the bases. False if they are not runs that rise within `letters`. */
export function applyExceptions(runs: Uint8Array, letters: Uint8Array): boolean {
  if (runs.length % RUN_BYTES !== 0) return false;
  const view = new DataView(runs.buffer, runs.byteOffset, runs.length);
  for (let at = 0, end = 0; at < runs.length; at += RUN_BYTES) {
    const start = view.getUint32(at, true);
    if (start < end) return false;
    end = start + (view.getUint32(at + 4, true) >>> 8);
    if (end > letters.length) return false;
    letters.fill(runs[at + 4], start, end);
  }
  return true;
}
