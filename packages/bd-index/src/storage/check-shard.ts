import type { AnchorOptions } from '@bd-anchors/anchors';
import { checkAnchorOptions } from '@bd-anchors/anchors/internal';
import { ALPHABETS, type ProseFolding } from '@bd-anchors/core-strings';
import { checkChoice, checkInteger, PROSE_FOLDING, withScratch } from '@bd-anchors/core-strings/internal';
import { EXCEPTION_WORDS } from '../generated/kernel';
import { rankMask, startKernel } from '../kernel';
import { type ArrayName, type IndexParameters, positionBits, rankBits } from './shape';
import type { Shard } from './shard';

/** Checks the parameters that a saved index states. None may be left to a default. */
export function checkParameters({
  alphabet,
  minLength,
  scheme,
  reduce,
  order,
  proseFolding,
}: Record<string, unknown>): IndexParameters {
  const stated = { minLength: minLength ?? NaN, scheme: scheme ?? '', reduce, order: order ?? undefined };
  return {
    ...checkAnchorOptions(stated as AnchorOptions, 'index'),
    reduce: checkInteger('reduce', reduce, 0),
    alphabet: checkChoice('alphabet', alphabet, ALPHABETS),
    // Files before format 3 state no folding, and have the first.
    ...(alphabet === 'prose' && {
      proseFolding: checkInteger('proseFolding', proseFolding ?? 1, 1, PROSE_FOLDING) as ProseFolding,
    }),
  };
}

function isAscending(values: Uint32Array): boolean {
  for (let i = 1; i < values.length; i++) if (values[i - 1] > values[i]) return false;
  return true;
}

function spans(offsets: Uint32Array, total: number): boolean {
  return offsets[0] === 0 && offsets[offsets.length - 1] === total && isAscending(offsets);
}

/** Whether the runs, of `stride` words each, are non-empty, sorted, disjoint and within the text. */
function areRuns(runs: Uint32Array, stride: number, letters: number): boolean {
  for (let at = 0, end = 0; at < runs.length; end = runs[at + 1], at += stride)
    if (runs[at] < end || runs[at] >= runs[at + 1] || runs[at + 1] > letters) return false;
  return true;
}

/**
 * Names the first array that could send a search outside the index or into an endless loop, if there is one.
 * Only `BdIndex.verify` checks that the arrays are also correct for the text.
 */
export function findUnsafeArray(shard: Shard): string | undefined {
  const { shape } = shard;
  const { letters, sorted: anchors } = shape;
  const words = (name: ArrayName): Uint32Array => {
    const { buffer, byteOffset, length } = shard.storedBytes(name);
    return new Uint32Array(buffer, byteOffset, length / 4);
  };
  const { heap, exports } = startKernel(shard.heap);
  const areBelow = (name: ArrayName, bits: number, count: number, bound: number, mask = -1): boolean =>
    Boolean(exports.areBelow(words(name).byteOffset, bits, count, mask, bound));
  const isTable = (name: ArrayName): boolean =>
    words(name).includes(0) && areBelow(name, 32, words(name).length, anchors + 1, rankMask(anchors));
  const isPermutation = (name: ArrayName): boolean =>
    withScratch(heap, () => {
      const seen = heap.allocateZeros(4 * ((anchors >> 5) + 1));
      return Boolean(exports.isPermutation(words(name).byteOffset, rankBits(shape), anchors, seen));
    });
  const endsWithMark = (marks: Uint32Array): boolean => marks[anchors >> 5] >>> (anchors & 31) === 1;
  const checks: Record<string, boolean> = {
    names: spans(shard.names.offsets, shard.names.letters.length),
    recordStarts: spans(words('recordStarts'), letters),
    originalStarts: shape.originalBytes === undefined || spans(words('originalStarts'), shape.originalBytes),
    exceptions: areRuns(words('exceptions'), EXCEPTION_WORDS, letters),
    runs: areRuns(words('runs'), 2, letters),
    keyTable: Boolean(
      exports.areSlotsBelow(words('keyTable').byteOffset, shape.buckets, Math.max(letters, 1)),
    ),
    positions: areBelow('positions', positionBits(shape), anchors, letters),
    leftToRight: isPermutation('leftToRight'),
    rightMarks: endsWithMark(words('rightMarks')),
    leftMarks: endsWithMark(words('leftMarks')),
    rightSlots: isTable('rightSlots'),
    leftSlots: isTable('leftSlots'),
  };
  return Object.keys(checks).find((name) => !checks[name]);
}
