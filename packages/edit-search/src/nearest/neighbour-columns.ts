import { cigarIdentity, cigarRuns } from '@bd-anchors/core-strings';
import { concat } from '@bd-anchors/core-strings/internal';
import type { NearestPlan } from './options';
import type { RankedString } from './ranking';

/** A dictionary string that is near a query. */
export interface Neighbour {
  /** The string's record name. */
  record: string;
  /** The edit distance to the query. */
  distance: number;
  /** Only with `align: 'infix'`: the nearest substring is the bytes `[start, end)` of the string, counted from 0. */
  start?: number;
  end?: number;
  /** Only with `strand: 'both'`: the strand of the query that is nearer. */
  strand?: '+' | '-';
  /** Only with `cigar`: the alignment of the query to the string, written as in `Alignment`. */
  cigar?: string;
  /** Only with `identity`: the percentage of the alignment's columns that match. */
  identity?: number;
}

/** The answers to a list of queries, as columns with one row for each answer. */
export interface NeighbourColumns {
  /** The answers to query `i` are rows `[offsets[i], offsets[i + 1])`, nearest first. */
  offsets: Uint32Array;
  /** The string's record number, from 0. */
  record: Uint32Array;
  /** The edit distance to the query. */
  distance: Uint32Array;
  /** 0 for `+`, 1 for `-`. */
  strand: Uint8Array;
  /** Only with `cigar`: the alignment of the query to the string, written as in `Alignment`. */
  cigar?: string[];
  /** Only with `identity`: the percentage of the alignment's columns that match. */
  identity?: Float64Array;
  /** Only with `align: 'infix'`: the nearest substring is the bytes `[start, end)` of the string, counted from 0. */
  start?: Uint32Array;
  end?: Uint32Array;
}

export function toColumns(answers: RankedString[][], plan: NearestPlan): NeighbourColumns {
  const offsets = new Uint32Array(answers.length + 1);
  answers.forEach(({ length }, i) => (offsets[i + 1] = offsets[i] + length));
  const rows = answers.flat();
  return {
    offsets,
    record: Uint32Array.from(rows, ({ record }) => record),
    distance: Uint32Array.from(rows, ({ distance }) => distance),
    strand: Uint8Array.from(rows, ({ strand }) => strand),
    ...(plan.cigar && { cigar: rows.map(({ cigar }) => cigar as string) }),
    ...(plan.identity && {
      identity: Float64Array.from(rows, ({ cigar }) => cigarIdentity(cigarRuns(cigar as string))),
    }),
    ...(plan.isInfix && {
      start: Uint32Array.from(rows, ({ start = 0 }) => start),
      end: Uint32Array.from(rows, ({ end = 0 }) => end),
    }),
  };
}

/** Concatenates the columns of consecutive lists of queries. */
export function joinNeighbours(parts: NeighbourColumns[], plan: NearestPlan): NeighbourColumns {
  const words = (name: 'record' | 'distance' | 'start' | 'end'): Uint32Array =>
    concat(
      Uint32Array,
      parts.map((part) => part[name] ?? []),
    );
  let rows = 0;
  const ends = parts.map(({ offsets, record }) => {
    const first = (rows += record.length) - record.length;
    return offsets.subarray(1).map((end) => first + end);
  });
  return {
    offsets: concat(Uint32Array, [[0], ...ends]),
    record: words('record'),
    distance: words('distance'),
    strand: concat(
      Uint8Array,
      parts.map(({ strand }) => strand),
    ),
    ...(plan.cigar && { cigar: parts.flatMap(({ cigar = [] }) => cigar) }),
    ...(plan.identity && {
      identity: concat(
        Float64Array,
        parts.map(({ identity = [] }) => identity),
      ),
    }),
    ...(plan.isInfix && { start: words('start'), end: words('end') }),
  };
}

/** The fields of an answer that only some options give. */
export function detailsAt(
  { start, end, strand, identity, cigar }: NeighbourColumns,
  row: number,
  bothStrands: boolean,
): Omit<Neighbour, 'record' | 'distance'> {
  return {
    ...(start && { start: start[row], end: end?.[row] }),
    ...(bothStrands && { strand: strand[row] ? '-' : '+' }),
    ...(identity && { identity: identity[row] }),
    ...(cigar && { cigar: cigar[row] }),
  };
}
