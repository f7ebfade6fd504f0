import { originalLength, type Shard } from '@bd-anchors/bd-index/internal';
import type { PackedStrings } from '@bd-anchors/core-strings';

/** The most letters and records in one piece. */
const PIECE = { letters: 2 ** 19, records: 2 ** 13 };

/** Reads a piece of a shard's original text from `position` on. `record` is the first record not yet started. */
export function readPiece(
  shard: Shard,
  { record, position }: { record: number; position: number },
): PackedStrings {
  const { records } = shard.shape;
  shard.prepareScan('original');
  let end = Math.min(position + PIECE.letters, originalLength(shard.shape));
  const offsets: number[] = [];
  for (let start; record < records && (start = shard.originalSpan(record++)[0]) <= end;) {
    if (start < position) throw shard.damaged();
    if (offsets.push(start - position) < PIECE.records) continue;
    end = start;
    break;
  }
  return {
    letters: shard.readOriginal(position, end),
    offsets: Uint32Array.from([...offsets, end - position]),
  };
}
