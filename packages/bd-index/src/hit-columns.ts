import { concat } from '@bd-anchors/core-strings/internal';

/**
 * The hits of a list of patterns. Those of pattern `i` are rows `[offsets[i], offsets[i + 1])`, ordered by
 * record, start and strand. A hit ends its pattern's length after its start.
 */
export interface HitColumns {
  /** Each pattern's number of occurrences. It exceeds its rows if `maxHits` cut them. */
  counts: Float64Array;
  offsets: Uint32Array;
  /** The record's place in the index, from 0. */
  record: Uint32Array;
  /** 0-based, on the forward strand. */
  start: Uint32Array;
  /** 0 for `+`, 1 for `-`. */
  strand: Uint8Array;
}

/** The columns of consecutive lists of patterns, as one. */
export function joinHitColumns(parts: HitColumns[]): HitColumns {
  if (parts.length === 1) return parts[0];
  let rows = 0;
  const ends = parts.map(({ offsets, start }) => {
    const shifted = offsets.slice(1);
    for (let i = 0; i < shifted.length; i++) shifted[i] += rows;
    rows += start.length;
    return shifted;
  });
  const column = (name: keyof HitColumns): ArrayLike<number>[] => parts.map((part) => part[name]);
  return {
    counts: concat(Float64Array, column('counts')),
    offsets: concat(Uint32Array, [[0], ...ends]),
    record: concat(Uint32Array, column('record')),
    start: concat(Uint32Array, column('start')),
    strand: concat(Uint8Array, column('strand')),
  };
}
