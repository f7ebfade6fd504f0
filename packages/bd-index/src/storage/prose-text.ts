// Prose is indexed folded, and its original is stored too. A *checkpoint* pairs a position in the folded text with the
// offset in the original from which folding reproduces the text from there on. Each block of positions has a checkpoint
// at or before its start.
import { LIMITS, type ProseFolding } from '@bd-anchors/core-strings';
import {
  checkLimit,
  type FoldedProse,
  foldInPieces,
  GrowingArray,
  type Heap,
  type Pointer,
  ProseFolder,
} from '@bd-anchors/core-strings/internal';
import { Attempts } from './attempts';
import { CHECKPOINT_BITS } from './shape';
import type { Shard } from './shard';

const SPACE = 0x20;
/** How many bytes of the original are folded first to reach a position. Each further read doubles, up to a cap. */
const FIRST_READ_BYTES = 192;
const MAX_READ_BYTES = 2 ** 16;

export interface ProseArrays {
  original: Pointer;
  originalStarts: Pointer;
  checkpoints: Pointer;
  originalBytes: number;
}

/** Returns the last offset in a folded piece, at or before `at`, that holds the first letter of a cluster, or -1. */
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
  folding: ProseFolding | undefined,
): { text: Pointer; recordStarts: Uint32Array; prose: ProseArrays } {
  const text = heap.allocate(0);
  const recordStarts = new Uint32Array(originalStarts.length);
  const checkpoints = new GrowingArray(Uint32Array);
  const folder = new ProseFolder(folding);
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

/** Maps positions in folded prose back to the original. It is quickest for ascending positions. */
export class OriginalOffsets {
  readonly #folder: ProseFolder;
  /** The piece that was last folded, and its position. */
  #piece: FoldedProse | undefined;
  #position = 0;
  readonly #attempts = new Attempts();

  constructor(private readonly shard: Shard) {
    this.#folder = new ProseFolder(shard.parameters.proseFolding);
  }

  /**
   * Maps a span of a folded record to its original. In a circular record, the end may wrap past the origin. Each call
   * is an attempt, so its result is valid only once `finish` has returned.
   */
  spanOf(record: number, start: number, end: number): [start: number, end: number] {
    return this.#attempts.run(() => this.#map(record, start, end)) ?? [start, end];
  }

  finish(): void {
    this.#attempts.finish();
  }

  #map(record: number, start: number, end: number): [start: number, end: number] {
    const [first, last] = this.shard.recordSpan(record);
    const [originalStart, originalEnd] = this.shard.originalSpan(record);
    const laps = Math.floor((end - 1) / (last - first));
    return [
      this.#sourceOf(record, first + start, 'starts') - originalStart,
      this.#sourceOf(record, first + end - 1 - laps * (last - first), 'ends') -
        originalStart +
        laps * (originalEnd - originalStart),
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
    const [recordStart, [originalStart, originalEnd]] = [
      shard.recordStart(record),
      shard.originalSpan(record),
    ];
    const checkpoint = [0, 1].map((field) =>
      shard.word('checkpoints', 2 * (position >> CHECKPOINT_BITS) + field),
    );
    let from: number;
    [this.#position, from] = checkpoint[0] > recordStart ? checkpoint : [recordStart, originalStart];
    this.#piece = undefined;
    this.#folder.start(from);
    for (
      let readBytes = FIRST_READ_BYTES;
      from < originalEnd && this.#position <= position;
      readBytes = Math.min(2 * readBytes, MAX_READ_BYTES)
    ) {
      const piece = this.#folder.push(
        shard.readOriginal(from, (from = Math.min(from + readBytes, originalEnd))),
        from === originalEnd,
      );
      if (position < this.#position + piece.letters.length) return (this.#piece = piece);
      this.#position += piece.letters.length;
    }
    throw shard.damaged();
  }
}
