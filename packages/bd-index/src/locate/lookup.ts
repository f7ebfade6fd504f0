import { createScanner } from '@bd-anchors/anchors/internal';
import { bytewise, type Heap, type Pointer } from '@bd-anchors/core-strings/internal';
import { RangeTree } from '@bd-anchors/range-tree';
import {
  BUCKET_SLOTS,
  type Directory,
  type Exports,
  Hits,
  type Host,
  Lookup as LookupState,
  MEMO_SLOT_BYTES,
  Runs,
  Strategy,
} from '../generated/kernel';
import {
  completeText,
  createDirectory,
  type KernelInstance,
  type Layout,
  lcpLimitOf,
  minimizerLength,
  orderFields,
} from '../kernel';
import { bitsBelow, type IndexParameters, memoBits } from '../storage/shape';

export type Side = 'left' | 'right';

/** The ranks `[from, to)` of one order. */
export type Ranks = readonly [from: number, to: number];

/** The hit buffer grows by at least this many hits. */
const HITS_STEP = 2 ** 13;
/** Caps the memo of a shard that is searched in place, because many such shards share one heap. */
const MOST_MEMO_BITS_IN_PLACE = 11;

const pack = ([from, to]: Ranks): bigint => (BigInt(to) << 32n) | BigInt(from);
const unpack = (interval: bigint): Ranks => [Number(interval & 0xffffffffn), Number(interval >> 32n)];

/** Ends a search whose hits have outgrown the lookup's `maxHits`. */
export class TooManyHits extends Error {}

/**
 * One thread's state for searching a shard. The letters to search for are first copied to scratch space in the heap.
 * `wanted` points at the letter that must lie at an anchor: the right side starts there, and the left side ends just
 * before it. Queries whose main loop is in the kernel pass `state` to that loop.
 */
export class Lookup implements KernelInstance {
  readonly heap: Heap;
  readonly exports: Exports;
  readonly host: Host;
  readonly state: LookupState;
  readonly hits: Hits;
  readonly isInPlace: boolean;
  /** The capacity beyond which the hit buffer throws `TooManyHits`. */
  maxHits = Infinity;
  #tree: RangeTree | undefined;

  constructor(
    { heap, exports, host, isInPlace }: KernelInstance,
    readonly parameters: IndexParameters,
    readonly layout: Layout,
  ) {
    const { shape, pointers } = layout;
    [this.heap, this.exports, this.host, this.isInPlace] = [heap, exports, host, isInPlace];
    const hits = (this.hits = new Hits(heap));
    const bits = Math.min(memoBits(shape), isInPlace ? MOST_MEMO_BITS_IN_PLACE : Infinity);
    // The directories and the runs point back at the state.
    const notYet = 0 as Directory['at'] & Runs['at'];
    const state = (this.state = new LookupState(heap, {
      ...orderFields(layout),
      rightToLeft: pointers.rightToLeft,
      rightToLeftBits: isInPlace ? bitsBelow(shape.sorted) : 32,
      hasRightToLeft: isInPlace,
      rightDirectory: notYet,
      leftDirectory: notYet,
      runs: notYet,
      scanner: createScanner(heap, parameters, 1).scanner.at,
      shortestIndexed: parameters.isUnsampled ? 2 ** 31 - 1 : parameters.minLength,
      minimizerLength: minimizerLength(parameters),
      hits: hits.at,
      light: heap.allocate(4 * BUCKET_SLOTS),
      strategy: Strategy.Auto,
      reporting: false,
      memo: heap.allocate(MEMO_SLOT_BYTES << bits),
      memoBits: bits,
    }));
    completeText(heap, state, layout);
    [state.rightLcps, state.leftLcps, state.lcpLimit] = [
      pointers.rightLcps,
      pointers.leftLcps,
      lcpLimitOf(parameters),
    ];
    [state.buckets, state.bucketCount, state.keyLength] = [
      pointers.keyTable,
      shape.buckets,
      parameters.reduce + 1,
    ];
    state.runs = new Runs(heap, {
      text: state.at,
      spans: pointers.runSpans,
      totals: pointers.runTotals,
      firstOfLetter: pointers.runLetters,
      inTextOrder: pointers.runs,
      count: shape.runs,
    }).at;
    for (const side of ['right', 'left'] as const) {
      const table = {
        marks: pointers[`${side}Marks`],
        slots: pointers[`${side}Slots`],
        slotCount: shape[`${side}Slots`],
      };
      state[`${side}Directory`] = createDirectory(heap, state, parameters, {
        ...table,
        left: side === 'left',
      });
    }
    this.host.deriveRightToLeft = () => this.#deriveRightToLeft();
    this.host.askRangeTree = (...question) => this.#askRangeTree(...question);
    this.host.growHits = (capacity) => {
      if (capacity > this.maxHits) throw new TooManyHits();
      heap.extend(hits.codes + 4 * (capacity + HITS_STEP) - heap.top);
      hits.capacity = capacity + HITS_STEP;
    };
  }

  /** The memory of the range tree, if a search has needed it. */
  get treeBytes(): number {
    return this.#tree?.byteLength ?? 0;
  }

  /** The work done so far, apart from binary searches, in steps of a few nanoseconds. */
  get steps(): number {
    return this.state.steps;
  }

  storeFolded(letters: Uint8Array): Pointer {
    const { alphabet } = this.parameters;
    const pointer = this.heap.store(letters);
    if (bytewise(alphabet) !== 'text') this.exports.foldLetters(pointer, letters.length, alphabet === 'dna');
    return pointer;
  }

  storeReversed(forward: Pointer, length: number): Pointer {
    const pointer = this.heap.allocate(length);
    this.exports.reverseComplement(forward, length, pointer);
    return pointer;
  }

  /** Returns the ranks of the heavy anchors that match `wanted` for `length` letters on one side. */
  find(side: Side, wanted: Pointer, length: number): Ranks {
    return unpack(this.exports.findSide(this.state[`${side}Directory`], wanted, length));
  }

  /** Like `find`, but searches only `ranks`, which are known to match the first `known` letters. */
  narrow(side: Side, ranks: Ranks, wanted: Pointer, length: number, known: number): Ranks {
    return unpack(this.exports.narrow(this.state.at, side === 'left', pack(ranks), wanted, length, known));
  }

  /**
   * Returns the unsorted positions of the light and heavy anchors that match `wanted` for `lengths` letters on each
   * side. `ranks` holds the result of `find` for each side.
   */
  intersect(
    ranks: Record<Side, Ranks>,
    wanted: Pointer,
    lengths: Record<Side, number>,
    strategy: Strategy,
  ): number[] {
    const { top } = this.heap;
    this.startSearch(strategy, true);
    this.exports.findBetween(
      this.state.at,
      pack(ranks.right),
      pack(ranks.left),
      wanted,
      lengths.right,
      lengths.left,
    );
    this.exports.findLightBetween(this.state.at, wanted, lengths.left, lengths.right);
    this.heap.top = top;
    return Array.from(this.heap.words(this.hits.codes, this.hits.count), (code) => code / 2);
  }

  /** Starts an empty hit buffer. The buffer must stay the last allocation, so that it can grow in place. */
  startSearch(strategy: Strategy, reporting: boolean, remembers = false): void {
    const { state, hits } = this;
    state.strategy = strategy;
    state.reporting = reporting;
    state.remembers = remembers;
    hits.codes = this.heap.allocate(0);
    hits.count = hits.capacity = 0;
  }

  /** Fills `rightToLeft` unless a thread already has. A race is harmless, since all threads write the same words. */
  #deriveRightToLeft(): void {
    const { heap, state, layout } = this;
    if (Atomics.load(heap.allWords, layout.isRightToLeftReady / 4) === 0) {
      this.exports.invert(state.at, state.leftToRight, state.rankBits, state.rightToLeft);
      Atomics.store(heap.allWords, layout.isRightToLeftReady / 4, 1);
    }
    state.hasRightToLeft = true;
  }

  #askRangeTree(xStart: number, xEnd: number, yStart: number, yEnd: number, found: Pointer): number {
    const { shape, pointers } = this.layout;
    if (!this.state.hasRightToLeft) this.#deriveRightToLeft();
    this.#tree ??= new RangeTree(
      new Uint32Array(shape.sorted).map((_, rank) => rank),
      this.heap.words(pointers.rightToLeft, shape.sorted),
    );
    if (!found) return this.#tree.count({ xStart, xEnd, yStart, yEnd });
    const ranks = this.#tree.report({ xStart, xEnd, yStart, yEnd });
    this.heap.allWords.set(ranks, found / 4);
    return ranks.length;
  }
}
