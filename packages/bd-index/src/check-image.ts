import type { AnchorOptions } from '@bd-anchors/anchors';
import { checkAnchorOptions } from '@bd-anchors/anchors/internal';
import { ALPHABETS, checkChoice, checkInteger } from '@bd-anchors/core-strings/internal';
import type { IndexImage, IndexParameters } from './image';

/** The parameters that a saved index states. None may be left to a default. */
export function checkParameters({
  alphabet,
  minLength,
  scheme,
  reduce,
  order,
}: Record<string, unknown>): IndexParameters {
  const stated = { minLength: minLength ?? NaN, scheme: scheme ?? '', reduce, order: order ?? undefined };
  return {
    ...checkAnchorOptions(stated as AnchorOptions, 'randomized'),
    reduce: checkInteger('reduce', reduce, 0),
    alphabet: checkChoice('alphabet', alphabet, ALPHABETS),
  };
}

function rises(values: Uint32Array): boolean {
  for (let i = 1; i < values.length; i++) if (values[i - 1] > values[i]) return false;
  return true;
}

function allBelow(values: Uint32Array, bound: number, mask = -1): boolean {
  for (let i = 0; i < values.length; i++) if ((values[i] & mask) >>> 0 >= bound) return false;
  return true;
}

function spans(offsets: Uint32Array, total: number): boolean {
  return offsets[0] === 0 && offsets[offsets.length - 1] === total && rises(offsets);
}

function isPermutation(values: Uint32Array): boolean {
  const seen = new Uint8Array(values.length);
  for (let i = 0; i < values.length; i++) seen[values[i]] = 1;
  return !seen.includes(0);
}

/**
 * Names the first array that could send a search outside the index or into an endless loop, if there is one.
 * That the arrays are also right for the text is for `BdIndex.verify` to show.
 */
export function findUnsafeArray(image: IndexImage): string | undefined {
  const { letters, anchors } = image.shape;
  const rankMask = -1 >>> Math.clz32(anchors | 1);
  const isTable = (slots: Uint32Array): boolean =>
    slots.includes(0) && allBelow(slots, anchors + 1, rankMask);
  const endsWithMark = (marks: Uint32Array): boolean => marks[anchors >> 5] >>> (anchors & 31) === 1;
  const checks: Record<string, boolean> = {
    names: spans(image.names.offsets, image.names.letters.length),
    recordStarts: spans(image.array('recordStarts'), letters),
    runs: rises(image.array('runs')) && allBelow(image.array('runs'), letters + 1),
    positions: allBelow(image.array('positions'), letters),
    leftToRight: isPermutation(image.array('leftToRight')),
    rightMarks: endsWithMark(image.array('rightMarks')),
    leftMarks: endsWithMark(image.array('leftMarks')),
    rightSlots: isTable(image.array('rightSlots')),
    leftSlots: isTable(image.array('leftSlots')),
  };
  return Object.keys(checks).find((name) => !checks[name]);
}
