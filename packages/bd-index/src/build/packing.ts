// DNA is built as bytes and words, and then packed where it lies.
import { EXCEPTION_WORDS } from '../generated/kernel';
import type { KernelInstance } from '../kernel';
import { type Pointers, positionBits, rankBits, type Shape } from '../storage/shape';

/** With a run of exceptions in fewer letters than this, the runs would take more than the bases. */
const LETTERS_PER_EXCEPTION = 16 * EXCEPTION_WORDS;

/** The shape that DNA has once it is packed, or the same if that would not pay. */
export function packedShape({ exports }: KernelInstance, shape: Shape, { text }: Pointers): Shape {
  const most = Math.floor(shape.letters / LETTERS_PER_EXCEPTION);
  const exceptions = exports.listExceptions(text, shape.letters, 0, most);
  return exceptions > most ? shape : { ...shape, isPacked: true, exceptions };
}

/** Turns the arrays into those of a `packedShape`. */
export function pack({ heap, exports }: KernelInstance, shape: Shape, pointers: Pointers): Pointers {
  const { letters, sorted } = shape;
  const exceptions = heap.allocate(4 * EXCEPTION_WORDS * shape.exceptions);
  if (shape.exceptions > 0) exports.listExceptions(pointers.text, letters, exceptions, shape.exceptions);
  exports.packBases(pointers.text, letters, pointers.text);
  exports.packEntries(pointers.positions, sorted, positionBits(shape));
  if (shape.leftSlots > 0) exports.packEntries(pointers.leftToRight, sorted, rankBits(shape));
  return { ...pointers, exceptions };
}
