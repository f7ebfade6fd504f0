import { Kernel } from '@bd-anchors/core-strings/internal';
import { type Exports, KERNEL } from './generated/kernel';

export const kernel = new Kernel<Exports>(KERNEL);
/** A run of letters that are not bases: its start, its end and its letter. */
const RUN_WORDS = 3;

export function checksum(bytes: Uint8Array, seed: number): number {
  return kernel.run((exports, heap) => exports.xxh32(heap.store(bytes), bytes.length, seed) >>> 0);
}

export interface PackedDna {
  length: number;
  bases: Uint8Array;
  exceptions: Uint32Array;
}

/** Packs DNA at two bits a base. Returns undefined if it has too many runs of other letters to shrink. */
export function packDna(letters: Uint8Array): PackedDna | undefined {
  const { length } = letters;
  const packedBytes = Math.ceil(length / 4);
  const maxRuns = Math.floor((length - packedBytes) / (4 * RUN_WORDS));
  return kernel.run((exports, heap) => {
    const [runs, source] = [heap.allocate(4 * RUN_WORDS * maxRuns), heap.store(letters)];
    const runCount = exports.listExceptions(source, length, runs, maxRuns);
    if (runCount > maxRuns) return undefined;
    exports.packBases(source, length, source);
    return {
      length,
      bases: heap.bytes(source, packedBytes).slice(),
      exceptions: heap.words(runs, RUN_WORDS * runCount).slice(),
    };
  });
}

/** Unpacks two-bit bases into `letters`. */
export function unpackBases(packed: Uint8Array, letters: Uint8Array): void {
  kernel.run((exports, heap) => {
    const [source, target] = [heap.store(packed), heap.allocate(letters.length)];
    exports.unpackBases(source, 0, letters.length, target);
    letters.set(heap.bytes(target, letters.length));
  });
}

export function unpackDna({ bases, exceptions }: PackedDna, letters: Uint8Array): void {
  unpackBases(bases, letters);
  for (let at = 0; at < exceptions.length; at += RUN_WORDS)
    letters.fill(exceptions[at + 2], exceptions[at], exceptions[at + 1]);
}
