// The keys whose segments may have a copy: those that occur twice or, against a reference, those that it has.
import { type Heap, type Pointer, withScratch } from '@bd-anchors/core-strings/internal';
import { ENTRY_BYTES, KeyFilter } from './generated/kernel';
import type { KernelInstance } from './kernel';
import { addressIn } from './segmenter';

/** With a byte for each key, one or two in a hundred seem to have been seen before. */
const SEEN_BYTES = { perKey: 1, least: 2 ** 16, most: 2 ** 30 };
/** Few keys are wanted, or else most letters must be routed anyway. So their filter is small enough for the cache. */
const WANTED_SHARE = 1 / 8;
const LEAST_REFERENCE_BYTES = 2 ** 21;

/** It is not cleared. */
function allocateFilter(heap: Heap, bytes: number): KeyFilter {
  const wordCount = Math.ceil(bytes / 4);
  return new KeyFilter(heap, { words: heap.allocate(4 * wordCount), wordCount });
}

/** Puts into a heap the filter that `WantedKeys.share` gave. */
export function storeFilter(heap: Heap, words: Uint32Array): KeyFilter {
  return new KeyFilter(heap, { words: heap.store(words), wordCount: words.length });
}

export class WantedKeys {
  readonly filter: KeyFilter;
  /** The segments so far, and those among them whose keys had been seen. */
  segments = 0;
  seenBefore = 0;
  readonly #seen: KeyFilter | undefined;
  readonly #filterEnd: Pointer;

  /** The kernel's heap must be new, and so all zeros. Clearing it would touch pages that a small text never needs. */
  constructor(
    private readonly kernel: KernelInstance,
    { keys, maxBytes, hasReference }: { keys: number; maxBytes: number; hasReference: boolean },
  ) {
    const { heap } = kernel;
    const most = Math.min(maxBytes / (1 + WANTED_SHARE), SEEN_BYTES.most);
    const seenBytes = Math.max(SEEN_BYTES.least, Math.min(SEEN_BYTES.perKey * keys, most));
    this.filter = allocateFilter(
      heap,
      Math.max(WANTED_SHARE * seenBytes, hasReference ? LEAST_REFERENCE_BYTES : 0),
    );
    this.#filterEnd = heap.top;
    this.#seen = hasReference ? undefined : allocateFilter(heap, seenBytes);
  }

  /** Takes the entries of a block: of the reference, if there is one. */
  add(entries: Uint8Array): void {
    const { heap, exports } = this.kernel;
    const count = entries.length / ENTRY_BYTES;
    this.segments += count;
    withScratch(heap, () => {
      const at = addressIn(heap, entries);
      if (this.#seen) this.seenBefore += exports.countKeys(this.#seen.at, this.filter.at, at, count);
      else exports.addKeys(this.filter.at, at, count);
    });
  }

  /** Frees all of the heap but the filter. No more can then be added. */
  end(): void {
    this.kernel.heap.top = this.#filterEnd;
  }

  /** A copy of the filter that other threads can read. */
  share(): Uint32Array {
    const { words, wordCount } = this.filter;
    const copy = new Uint32Array(new SharedArrayBuffer(4 * wordCount));
    copy.set(this.kernel.heap.words(words, wordCount));
    return copy;
  }
}
