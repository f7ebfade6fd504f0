import type { AnchorOptions } from '@bd-anchors/anchors';
import { checkAnchorOptions } from '@bd-anchors/anchors/internal';
import { ALPHABETS, checkChoice, checkInteger } from '@bd-anchors/core-strings/internal';
import { rankMask } from './kernel';
import type { IndexParameters } from './shape';
import type { Shard } from './shard';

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
export function findUnsafeArray(shard: Shard): string | undefined {
  const { letters, anchors } = shard.shape;
  const isTable = (slots: Uint32Array): boolean =>
    slots.includes(0) && allBelow(slots, anchors + 1, rankMask(anchors));
  const endsWithMark = (marks: Uint32Array): boolean => marks[anchors >> 5] >>> (anchors & 31) === 1;
  const checks: Record<string, boolean> = {
    names: spans(shard.names.offsets, shard.names.letters.length),
    recordStarts: spans(shard.storedArray('recordStarts'), letters),
    runs: rises(shard.storedArray('runs')) && allBelow(shard.storedArray('runs'), letters + 1),
    positions: allBelow(shard.storedArray('positions'), letters),
    leftToRight: isPermutation(shard.storedArray('leftToRight')),
    rightMarks: endsWithMark(shard.storedArray('rightMarks')),
    leftMarks: endsWithMark(shard.storedArray('leftMarks')),
    rightSlots: isTable(shard.storedArray('rightSlots')),
    leftSlots: isTable(shard.storedArray('leftSlots')),
  };
  return Object.keys(checks).find((name) => !checks[name]);
}
