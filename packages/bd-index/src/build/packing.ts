// A DNA shard is built with a byte per letter and a word per entry, and is then bit-packed in place.
import { EXCEPTION_WORDS } from '../generated/kernel';
import type { KernelInstance } from '../kernel';
import { type Pointers, positionBits, rankBits, type Shape } from '../storage/shape';

/** Packing needs this many letters per run of exceptions, or the runs would take more space than the bases. */
const LETTERS_PER_EXCEPTION = 16 * EXCEPTION_WORDS;

/** Returns the shape of a DNA shard after packing, or `shape` itself if packing would not pay. */
export function packedShape({ exports }: KernelInstance, shape: Shape, { text }: Pointers): Shape {
  const most = Math.floor(shape.letters / LETTERS_PER_EXCEPTION);
  const exceptions = exports.listExceptions(text, shape.letters, 0, most);
  return exceptions > most ? shape : { ...shape, isPacked: true, exceptions };
}

/** Packs the arrays in place, to fit a `shape` that `packedShape` returned. */
export function pack({ heap, exports }: KernelInstance, shape: Shape, pointers: Pointers): Pointers {
  const { letters, sorted } = shape;
  const exceptions = heap.allocate(4 * EXCEPTION_WORDS * shape.exceptions);
  if (shape.exceptions > 0) exports.listExceptions(pointers.text, letters, exceptions, shape.exceptions);
  exports.packBases(pointers.text, letters, pointers.text);
  exports.packEntries(pointers.positions, sorted, positionBits(shape));
  if (shape.leftSlots > 0) exports.packEntries(pointers.leftToRight, sorted, rankBits(shape));
  return { ...pointers, exceptions };
}
