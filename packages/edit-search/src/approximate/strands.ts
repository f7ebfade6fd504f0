import { type Alphabet, type PackedStrings, packStrings } from '@bd-anchors/core-strings';
import { bytewise, type Pointer } from '@bd-anchors/core-strings/internal';
import { Strand as StrandState } from '../generated/kernel';
import type { KernelInstance } from '../kernel';
import { degenerateSets } from './degenerate';
import type { ApproximateSearch } from './options';

/** One strand of a pattern, in the heap. */
export interface Strand {
  state: StrandState;
  /** The strand's bytes, folded like the text of the index. */
  bytes: Pointer;
  byteLength: number;
  /** Only if the strand has degenerate letters: for each letter, the bit set of letters that it matches, or 0. */
  sets?: Uint32Array;
  /** For a guide, the same strand of its PAM. */
  pam?: Strand;
}

const TOP_BIT = 0x80;

/** Holds a batch of patterns, and makes their strands. Prose must be folded already. */
export class StrandStore {
  readonly #sets: Uint32Array | undefined;
  /** Base addresses. A batch offset is added to `#forward`, or subtracted from `#mirror` for the other strand. */
  readonly #forward: Pointer;
  readonly #mirror: Pointer;
  /** The strands of the PAM, if patterns are guides. */
  readonly pams: Strand[] = [];

  constructor(
    private readonly kernel: KernelInstance,
    private readonly search: ApproximateSearch,
    alphabet: Alphabet,
    private readonly patterns: PackedStrings,
  ) {
    const { heap, exports } = kernel;
    const [from, to] = [patterns.offsets[0], patterns.offsets[patterns.offsets.length - 1]];
    const forward = heap.store(patterns.letters.subarray(from, to));
    if (bytewise(alphabet) !== 'text') exports.foldLetters(forward, to - from, alphabet === 'dna');
    const mirror = heap.allocate(search.bothStrands ? to - from + 16 : 0);
    if (search.bothStrands) exports.reverseComplement(forward, to - from, mirror);
    [this.#forward, this.#mirror] = [forward - from, mirror + to];
    this.#sets = search.degenerate ? degenerateSets(alphabet) : undefined;
    if (!search.pam) return;
    const store = new StrandStore(
      kernel,
      { ...search, pam: undefined, bothStrands: true },
      alphabet,
      packStrings([search.pam.letters]),
    );
    this.pams = [store.strand(0), store.strand(1)];
  }

  /** Makes a strand. `number` is twice the pattern's index in the batch, plus one for the reverse complement. */
  strand(number: number): Strand {
    const { heap, exports } = this.kernel;
    const { errors, isUtf8, exactStart, exactEnd } = this.search;
    const from = this.patterns.offsets[number >> 1];
    const length = this.patterns.offsets[(number >> 1) + 1] - from;
    const bytes = number & 1 ? this.#mirror - from - length : this.#forward + from;
    const state = new StrandState(heap, { number, letters: bytes, length, limit: errors });
    const sets = this.#setsOf(bytes, length);
    if (sets) {
      state.letters = heap.store(
        heap.bytes(bytes, length).map((letter, i) => (sets[i] ? letter | TOP_BIT : letter)),
      );
      state.meanings = heap.store(sets);
    } else if (isUtf8 && !exports.isAscii(bytes, length)) {
      [state.letters, state.meanings] = [heap.allocate(length), heap.allocate(4 * length)];
      state.length = exports.widen(bytes, length, true, state.meanings);
      exports.narrowAll(state.meanings, state.length, state.letters);
    }
    state.exactStart = Math.min(number & 1 ? exactEnd : exactStart, state.length);
    state.exactEnd = Math.min(number & 1 ? exactStart : exactEnd, state.length);
    const pam = this.pams[number & 1] as Strand | undefined;
    if (pam) this.#attach(pam, state);
    return { state, bytes, byteLength: length, sets, pam };
  }

  #attach(pam: Strand, guide: StrandState): void {
    const { pam: { isBefore } = {}, allowsEdits, errors } = this.search;
    const isLeft = isBefore !== Boolean(guide.number & 1);
    [guide.pam, guide.pamLength, guide.isPamLeft] = [pam.state.at, pam.byteLength, isLeft];
    if (allowsEdits) guide.keyShift = isLeft ? errors : 1;
  }

  #setsOf(bytes: Pointer, length: number): Uint32Array | undefined {
    const table = this.#sets;
    if (!table) return undefined;
    const letters = this.kernel.heap.bytes(bytes, length);
    return letters.some((letter) => table[letter])
      ? Uint32Array.from(letters, (letter) => table[letter])
      : undefined;
  }
}
