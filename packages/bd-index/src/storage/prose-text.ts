// Prose is indexed folded, beside its original. A *checkpoint* is a position, and the place in the original from which
// folding gives the text from that position on. That of a block is at the block's start or before.
import { LIMITS } from '@bd-anchors/core-strings';
import {
  checkLimit,
  type FoldedProse,
  foldInPieces,
  GrowingArray,
  type Heap,
  type Pointer,
  ProseFolder,
} from '@bd-anchors/core-strings/internal';
import { CHECKPOINT_BITS } from './shape';
import type { Shard } from './shard';

const SPACE = 0x20;
/** The bytes of the original that are first folded to reach a position. */
const FIRST_LOOK = 192;
const LONGEST_LOOK = 2 ** 16;

export interface ProseArrays {
  original: Pointer;
  originalStarts: Pointer;
  checkpoints: Pointer;
  originalBytes: number;
}

/** The last place of a piece, from `at` back, that has the first letter of a cluster; or -1. */
function checkpointIn({ letters, starts }: FoldedProse, at: number): number {
  let found = -1;
  for (let i = at; i >= 0 && (found < 0 || starts[i] === starts[found]); i--)
    if (letters[i] !== SPACE) found = i;
  return found;
}

/** Folds the records that lie at `original` into a new allocation. */
export function foldRecords(
  heap: Heap,
  original: Pointer,
  originalStarts: Uint32Array,
): { text: Pointer; recordStarts: Uint32Array; prose: ProseArrays } {
  const text = heap.allocate(0);
  const recordStarts = new Uint32Array(originalStarts.length);
  const checkpoints = new GrowingArray(Uint32Array);
  const folder = new ProseFolder();
  let checkpoint = [0, 0];
  for (let record = 0, position = 0; record + 1 < originalStarts.length; recordStarts[++record] = position) {
    const start = originalStarts[record];
    const read = (from: number, to: number): Uint8Array => heap.bytes(original + start + from, to - from);
    for (const piece of foldInPieces(folder.start(start), originalStarts[record + 1] - start, read)) {
      const { length } = piece.letters;
      checkLimit('letters of folded prose in one index', position + length, LIMITS.letters);
      for (let block; (block = (checkpoints.length / 2) * 2 ** CHECKPOINT_BITS) < position + length;) {
        const at = checkpointIn(piece, block - position);
        if (at >= 0) checkpoint = [position + at, piece.starts[at]];
        checkpoints.append(checkpoint);
      }
      const end = heap.extend(length);
      heap.allBytes.set(piece.letters, end);
      position += length;
    }
  }
  const prose = {
    original,
    originalStarts: heap.store(originalStarts),
    checkpoints: heap.store(checkpoints.view()),
  };
  return {
    text,
    recordStarts,
    prose: { ...prose, originalBytes: originalStarts[originalStarts.length - 1] },
  };
}

/** Finds where the letters of a shard of prose come from. It is quickest for rising positions. */
export class ProseSources {
  readonly #folder = new ProseFolder();
  /** The piece that was last folded, and its position. */
  #piece: FoldedProse | undefined;
  #position = 0;

  constructor(private readonly shard: Shard) {}

  /** Where a span of a record's letters lies in its original. Its end may lie beyond the origin of a circular record. */
  spanOf(record: number, start: number, end: number): [start: number, end: number] {
    const [first, last] = this.shard.recordSpan(record);
    const [given, givenEnd] = this.shard.givenSpan(record);
    const laps = Math.floor((end - 1) / (last - first));
    return [
      this.#sourceOf(record, first + start, 'starts') - given,
      this.#sourceOf(record, first + end - 1 - laps * (last - first), 'ends') -
        given +
        laps * (givenEnd - given),
    ];
  }

  #sourceOf(record: number, position: number, edge: 'starts' | 'ends'): number {
    const isHeld =
      this.#piece && position >= this.#position && position < this.#position + this.#piece.letters.length;
    return (isHeld ? (this.#piece as FoldedProse) : this.#foldUpTo(record, position))[edge][
      position - this.#position
    ];
  }

  #foldUpTo(record: number, position: number): FoldedProse {
    const { shard } = this;
    const [recordStart, [givenStart, givenEnd]] = [shard.recordStart(record), shard.givenSpan(record)];
    const checkpoint = [0, 1].map((field) =>
      shard.word('checkpoints', 2 * (position >> CHECKPOINT_BITS) + field),
    );
    let from: number;
    [this.#position, from] = checkpoint[0] > recordStart ? checkpoint : [recordStart, givenStart];
    this.#piece = undefined;
    this.#folder.start(from);
    for (
      let look = FIRST_LOOK;
      from < givenEnd && this.#position <= position;
      look = Math.min(2 * look, LONGEST_LOOK)
    ) {
      const piece = this.#folder.push(
        shard.readGiven(from, (from = Math.min(from + look, givenEnd))),
        from === givenEnd,
      );
      if (position < this.#position + piece.letters.length) return (this.#piece = piece);
      this.#position += piece.letters.length;
    }
    throw shard.damaged();
  }
}
