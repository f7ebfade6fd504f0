import { setUpScanner } from '@bd-anchors/anchors/internal';
import { type Heap, type Pointer, withScratch } from '@bd-anchors/core-strings/internal';
import { RangeTree } from '@bd-anchors/range-tree';
import type { IndexImage } from './image';
import { type Host, type IndexExports, type Machine, startMachine } from './kernel';

/** The buffer of hits grows by at least this many. */
const HITS_STEP = 2 ** 13;

/** The kernel, attached to an image, with what all kinds of query share. */
export class Engine implements Machine {
  readonly heap: Heap;
  readonly exports: IndexExports;
  readonly host: Host;
  readonly plans: Pointer;
  readonly #rightToLeft: Pointer;
  readonly #scanOneWindow: () => void;
  #tree: RangeTree | undefined;
  #reporting = false;

  constructor(readonly image: IndexImage) {
    const { shape, pointers, parameters } = image;
    const { heap, exports, host } = startMachine(image.heap);
    [this.heap, this.exports, this.host] = [heap, exports, host];
    const isFirst = !image.derived;
    const { rightToLeft, recordBlocks } = (image.derived ??= {
      rightToLeft: heap.allocate(parameters.byMinimizers ? 0 : 4 * shape.anchors),
      recordBlocks: heap.allocate(4 * (shape.records + 2)),
    });
    this.#rightToLeft = rightToLeft;
    exports.attachText(pointers.text, pointers.recordStarts, shape.records, recordBlocks);
    exports.attachOrders(shape.anchors, pointers.positions, pointers.leftToRight, rightToLeft);
    if (isFirst) exports.fillRecordBlocks();
    if (isFirst && !parameters.byMinimizers) exports.invert(pointers.leftToRight, shape.anchors, rightToLeft);
    exports.attachRuns(pointers.runs, shape.runs);
    exports.chooseSample(parameters.minLength, parameters.byMinimizers ? parameters.reduce + 1 : 0);
    exports.sizeDirectories(shape.anchors);
    exports.attachDirectory(false, pointers.rightSlots, shape.rightSlots, pointers.rightMarks);
    exports.attachDirectory(true, pointers.leftSlots, shape.leftSlots, pointers.leftMarks);
    this.#scanOneWindow = setUpScanner(exports, heap, parameters, 1);
    this.plans = heap.allocate(exports.BATCH_SCRATCH_BYTES.value);
    host.searchRectangle = (...rectangle) => this.#searchRectangle(...rectangle);
  }

  /** The memory of the range tree, if a search has needed it. */
  get treeBytes(): number {
    return this.#tree?.byteLength ?? 0;
  }

  setSearch(reporting: boolean, strategy: number): void {
    this.#reporting = reporting;
    this.exports.setSearch(reporting, strategy);
  }

  storeFolded(letters: Uint8Array): Pointer {
    const { alphabet } = this.image.parameters;
    const pointer = this.heap.store(letters);
    if (alphabet !== 'text') this.exports.foldLetters(pointer, letters.length, alphabet === 'dna');
    return pointer;
  }

  storeReversed(forward: Pointer, length: number): Pointer {
    const pointer = this.heap.allocate(length);
    this.exports.reverseComplement(forward, length, pointer);
    return pointer;
  }

  /** Starts an empty buffer of hits. It must be the last allocation, so that it can grow where it is. */
  openHits(): Pointer {
    const { heap, exports } = this;
    const hits = heap.allocate(0);
    this.host.growHits = (capacity) => {
      heap.extend(hits + 4 * (capacity + HITS_STEP) - heap.top);
      exports.attachHits(hits, capacity + HITS_STEP);
    };
    exports.setHitCount(0);
    exports.attachHits(hits, 0);
    return hits;
  }

  /** Runs `work` with scratch space, and with the scan set up for blocks of `blockWindows`. */
  withBlockScan<Result>(blockWindows: number, work: () => Result): Result {
    try {
      return withScratch(this.heap, () => {
        setUpScanner(this.exports, this.heap, this.image.parameters, blockWindows);
        return work();
      });
    } finally {
      this.#scanOneWindow();
    }
  }

  #searchRectangle(xStart: number, xEnd: number, yStart: number, yEnd: number, bias: number): number {
    const { heap, image } = this;
    const { anchors } = image.shape;
    this.#tree ??= new RangeTree(
      new Uint32Array(anchors).map((_, rank) => rank),
      heap.words(this.#rightToLeft, anchors),
    );
    if (!this.#reporting) return this.#tree.count({ xStart, xEnd, yStart, yEnd });
    const ranks = this.#tree.report({ xStart, xEnd, yStart, yEnd });
    const codes = this.exports.appendHits(ranks.length) >>> 2;
    const [words, positions] = [heap.allWords, image.pointers.positions / 4];
    for (let i = 0; i < ranks.length; i++) words[codes + i] = 2 * words[positions + ranks[i]] + bias;
    return ranks.length;
  }
}
