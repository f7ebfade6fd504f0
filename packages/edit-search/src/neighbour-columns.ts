import type { Ranked } from './ranking';

/** The answers to a list of queries. Those of query `i` are rows `[offsets[i], offsets[i + 1])`, nearest first. */
export interface NeighbourColumns {
  offsets: Uint32Array;
  /** The string's place in the dictionary, from 0. */
  record: Uint32Array;
  distance: Uint32Array;
  /** 0 for `+`, 1 for `-`. */
  strand: Uint8Array;
  /** Only if asked for. */
  cigar?: string[];
}

export function toColumns(answers: Ranked[][], withCigars: boolean): NeighbourColumns {
  const offsets = new Uint32Array(answers.length + 1);
  answers.forEach(({ length }, i) => (offsets[i + 1] = offsets[i] + length));
  const rows = answers.flat();
  return {
    offsets,
    record: Uint32Array.from(rows, ({ record }) => record),
    distance: Uint32Array.from(rows, ({ distance }) => distance),
    strand: Uint8Array.from(rows, ({ strand }) => strand),
    ...(withCigars && { cigar: rows.map(({ cigar }) => cigar as string) }),
  };
}
