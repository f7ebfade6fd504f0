import type { Alphabet } from '@bd-anchors/core-strings';
import { Strand as StrandState } from '../generated/kernel';
import type { KernelInstance } from '../kernel';
import { degenerateSets } from './degenerate';
import type { ApproximateSearch } from './options';

/** One strand of a pattern, in the heap. */
export interface Strand {
  state: StrandState;
  /** Folded. */
  bytes: Uint8Array;
  /** If it has degenerate letters: for each letter, the set that it matches, or 0. */
  sets?: Uint32Array;
}

const TOP_BIT = 0x80;

/** Stores the strands of patterns for one search. */
export class StrandStore {
  readonly #sets: Uint32Array | undefined;

  constructor(
    private readonly kernel: KernelInstance,
    private readonly search: ApproximateSearch,
    alphabet: Alphabet,
  ) {
    this.#sets = search.degenerate ? degenerateSets(alphabet) : undefined;
  }

  /** `number` is odd for a reverse complement. */
  store(bytes: Uint8Array, number: number): Strand {
    const { heap, exports } = this.kernel;
    const { errors, isUtf8, exactStart, exactEnd } = this.search;
    const state = new StrandState(heap, { number, letters: 0, length: bytes.length, limit: errors });
    const letters = (state.letters = heap.extend(bytes.length));
    heap.allBytes.set(bytes, letters);
    const table = this.#sets;
    const sets =
      table && bytes.some((letter) => table[letter])
        ? Uint32Array.from(bytes, (letter) => table[letter])
        : undefined;
    if (sets) {
      state.meanings = heap.store(sets);
      sets.forEach((set, i) => (heap.allBytes[letters + i] |= set && TOP_BIT));
    } else if (isUtf8 && !exports.isAscii(letters, bytes.length)) {
      state.meanings = heap.allocate(4 * bytes.length);
      state.length = exports.widen(letters, bytes.length, true, state.meanings);
      exports.narrowAll(state.meanings, state.length, letters);
    }
    state.exactStart = Math.min(number & 1 ? exactEnd : exactStart, state.length);
    state.exactEnd = Math.min(number & 1 ? exactStart : exactEnd, state.length);
    return { state, bytes, sets };
  }
}
