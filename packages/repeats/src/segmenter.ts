import { type Heap, type Pointer, withScratch } from '@bd-anchors/core-strings/internal';
import { ENTRY_BYTES, Segmenter as SegmenterState } from './generated/kernel';
import type { KernelInstance } from './kernel';
import type { RepeatPlan } from './options';
import type { TextBlock } from './text-blocks';

const STEP_WINDOWS = 2 ** 13;
/** The fraction by which a gram is shorter than a window. Longer grams collide less, but make more segments. */
const LEFT_OUT = 0.6;
/** When a gram is the whole window, a segment is a run of one letter. Cutting runs at this length makes most equal. */
const RUN_WINDOWS = 16;
/** Shorter grams are too often equal by chance. */
const SHORTEST_GRAM = 12;
/** Each tie of short ranks costs the letters of a gram, so longer grams take the rolling hash. */
const LONGEST_RANKED_GRAM = 128;
/** The bytes that a kernel may read past the end of the letters or their hashes. */
export const SLACK = 128;

/** A block with its segments, as bytes: a header, the letters padded to a multiple of `ENTRY_BYTES`, and the list. */
export type CutBlock = Uint8Array;

/** The header has two doubles: the position of the first letter, and the offset of the list. */
export const HEADER_BYTES = 16;

export function partsOf(block: CutBlock): { position: number; entries: Uint8Array } {
  const [position, offset] = new Float64Array(block.buffer, block.byteOffset, 2);
  return { position, entries: block.subarray(offset) };
}

/** The address of `bytes` in a heap. They are copied there unless they lie in it already. */
export function addressIn(heap: Heap, bytes: Uint8Array): Pointer {
  return bytes.buffer === heap.allBytes.buffer ? bytes.byteOffset : heap.store(bytes);
}

/**
 * Chooses the gram length. Each `level` has longer grams, which separate windows that shared a key on the level before,
 * and about twice as many segments.
 */
function gramsFor(minLength: number, level: number): Pick<SegmenterState, 'gramLength' | 'hasShortRanks'> {
  const length = Math.min(
    minLength,
    Math.max(SHORTEST_GRAM, minLength - Math.floor((minLength * LEFT_OUT) / 2 ** level)),
  );
  const hasShortRanks = level === 0 && length >= SHORTEST_GRAM && length <= LONGEST_RANKED_GRAM;
  return { gramLength: hasShortRanks ? length & ~1 : length, hasShortRanks };
}

/** The deepest level of partitioning. By then, several levels have partitioned by a hash of the whole window. */
export function lastLevelOf({ minLength }: RepeatPlan): number {
  return Math.ceil(Math.log2(minLength)) + 4;
}

/** The expected number of windows in a segment. */
export function usualWindowsOf({ minLength }: RepeatPlan): number {
  return (minLength - gramsFor(minLength, 0).gramLength) / 2 + 1;
}

/** The most windows in a segment. */
export function maxWindowsOf({ minLength }: RepeatPlan): number {
  return Math.max(256, 2 * minLength);
}

/** Allocates the buffers for hashing up to `letters` letters at once. */
export function rollingFields(
  heap: Heap,
  { bothStrands }: RepeatPlan,
  seed: number,
  letters: number,
): Pick<SegmenterState, 'bothStrands' | 'seed' | 'hashes' | 'mirror' | 'mirrorHashes'> {
  const [hashes, mirror, mirrorHashes] = [4, Number(bothStrands), 4 * Number(bothStrands)].map((bytes) =>
    heap.allocate(bytes * letters + SLACK),
  );
  return { bothStrands, seed, hashes, mirror, mirrorHashes };
}

export function createSegmenter(heap: Heap, plan: RepeatPlan, level: number): SegmenterState {
  const grams = gramsFor(plan.minLength, level);
  const maxWindows = level > 0 && grams.gramLength === plan.minLength ? RUN_WINDOWS : maxWindowsOf(plan);
  const stepWindows = Math.max(STEP_WINDOWS, 2 * maxWindowsOf(plan));
  return new SegmenterState(heap, {
    ...rollingFields(heap, plan, level, stepWindows + plan.minLength),
    ...grams,
    ...{ maxWindows, stepWindows },
    windowLength: plan.minLength,
    skipsN: plan.alphabet === 'dna',
  });
}

/** Folds a block's letters and lists its segments. The result lies in the kernel's heap, and is valid during `use`. */
export function withCutBlock<Result>(
  { heap, exports }: KernelInstance,
  { plan, letters, ends, position }: TextBlock,
  use: (block: CutBlock) => Result,
): Result {
  return withScratch(heap, () => {
    const length = ends.at(-1) ?? 0;
    const offset = HEADER_BYTES + ENTRY_BYTES * Math.ceil(length / ENTRY_BYTES);
    const [segmenter, endsAt] = [createSegmenter(heap, plan, 0), heap.store(ends)];
    const at = heap.allocate(offset + ENTRY_BYTES * length + SLACK);
    const lettersAt = at + HEADER_BYTES;
    new Float64Array(heap.allBytes.buffer, at, 2).set([position, offset]);
    heap.allBytes.set(letters.subarray(0, length), lettersAt);
    if (plan.alphabet === 'dna' || plan.alphabet === 'protein')
      exports.foldLetters(lettersAt, length, plan.alphabet === 'dna');
    const count = exports.listSegments(segmenter.at, lettersAt, endsAt, ends.length, at + offset);
    return use(heap.bytes(at, offset + ENTRY_BYTES * count));
  });
}
