// `locate` in the coordinates of the original text. In prose, patterns are folded first, and hits are mapped back.
import { foldLetters, type PackedStrings, packStrings, stringAt } from '@bd-anchors/core-strings';
import type { HitColumns } from './hit-columns';
import { locateMany, locateParts } from './locate';
import { OriginalOffsets } from '../storage/prose-text';
import type { IndexParameters } from '../storage/shape';
import type { Shard } from '../storage/shard';
import type { Search } from './search';

export function foldBatch(
  batch: PackedStrings,
  { proseFolding }: Pick<IndexParameters, 'proseFolding'>,
): PackedStrings {
  return packStrings(
    Array.from({ length: batch.offsets.length - 1 }, (_, i) =>
      foldLetters(stringAt(batch, i), 'prose', proseFolding),
    ),
  );
}

/** Maps hits in folded prose to the original, overwriting `start`. `bounds` holds the folded patterns' offsets. */
export function inOriginal(shard: Shard, hits: HitColumns, bounds: Uint32Array): HitColumns {
  const { counts, offsets, record, start } = hits;
  const [sources, end] = [new OriginalOffsets(shard), new Uint32Array(start.length)];
  for (let i = 0, row = 0; i < counts.length; i++)
    for (; row < offsets[i + 1]; row++)
      [start[row], end[row]] = sources.spanOf(
        record[row],
        start[row],
        start[row] + bounds[i + 1] - bounds[i],
      );
  sources.finish();
  return { ...hits, end };
}

export const locateInOriginal: typeof locateMany = (shard, patterns, search, shouldContinue) => {
  if (shard.parameters.alphabet !== 'prose') return locateMany(shard, patterns, search, shouldContinue);
  const folded = foldBatch(patterns, shard.parameters);
  return inOriginal(shard, locateMany(shard, folded, search, shouldContinue), folded.offsets);
};

export function* locatePartsInOriginal(
  shard: Shard,
  patterns: PackedStrings,
  search: Search,
): Generator<HitColumns> {
  if (shard.parameters.alphabet !== 'prose') return yield* locateParts(shard, patterns, search);
  const folded = foldBatch(patterns, shard.parameters);
  let done = 0;
  for (const part of locateParts(shard, folded, search)) {
    yield inOriginal(shard, part, folded.offsets.subarray(done));
    done += part.counts.length;
  }
}
