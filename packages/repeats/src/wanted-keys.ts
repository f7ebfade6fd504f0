// The keys whose segments may have a copy: those that occur twice or, against a reference, those that occur in it.
import { type Heap, type Pointer, withScratch } from '@bd-anchors/core-strings/internal';
import { ENTRY_BYTES, KeyFilter } from './generated/kernel';
import type { KernelInstance } from './kernel';
import { addressIn } from './segmenter';

/** The size of the Bloom filter of all keys seen. A byte per key gives 1 to 2% false positives. */
const SEEN_BYTES = { perKey: 1, least: 2 ** 16, most: 2 ** 30 };
/**
 * The size of the filter of wanted keys, as a fraction of that of all keys. It is small, so that it stays in the cache.
 * It fills up only if many keys are wanted, and then a filter would save little.
 */
const WANTED_FRACTION = 1 / 8;
const LEAST_REFERENCE_BYTES = 2 ** 21;

/** Allocates a Bloom filter without zeroing its memory. */
function allocateFilter(heap: Heap, bytes: number): KeyFilter {
  const wordCount = Math.ceil(bytes / 4);
  return new KeyFilter(heap, { words: heap.allocate(4 * wordCount), wordCount });
}

/** Copies a filter from `WantedKeys.share` into a heap. */
export function storeFilter(heap: Heap, words: Uint32Array): KeyFilter {
  return new KeyFilter(heap, { words: heap.store(words), wordCount: words.length });
}

export class WantedKeys {
  readonly filter: KeyFilter;
  /** The number of segments so far, and of those whose key had been seen before. */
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
    const most = Math.min(maxBytes / (1 + WANTED_FRACTION), SEEN_BYTES.most);
    const seenBytes = Math.max(SEEN_BYTES.least, Math.min(SEEN_BYTES.perKey * keys, most));
    this.filter = allocateFilter(
      heap,
      Math.max(WANTED_FRACTION * seenBytes, hasReference ? LEAST_REFERENCE_BYTES : 0),
    );
    this.#filterEnd = heap.top;
    this.#seen = hasReference ? undefined : allocateFilter(heap, seenBytes);
  }

  /** Counts the keys in a block's segment list. If there is a reference, only its blocks may be added. */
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

  /** Frees everything that was allocated after `filter`. No keys can be added afterwards. */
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
