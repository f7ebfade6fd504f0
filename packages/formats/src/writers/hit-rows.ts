// What the writers of hits share.
import { type PackedStrings, packStrings } from '@bd-anchors/core-strings';
import type { QueryBatch } from '../query-batch';
import type { TextCell } from './row-writer';

/** The records of an index, by their numbers. */
export interface RecordTable {
  /** In UTF-8. */
  name(record: number): Uint8Array;
  length(record: number): number;
}

/** Some consecutive inputs and their hits. Input `i` has the rows `[offsets[i], offsets[i + 1])`. */
export interface HitRows {
  inputs: QueryBatch;
  offsets: Uint32Array;
  record: Uint32Array;
  start: Uint32Array;
  end: Uint32Array;
  strand: Uint8Array;
  distance?: Uint32Array;
  cigar?: string[];
  /** The letters of the record that each row covers. */
  text?: string[];
}

/** For each row, the number of its input. */
export function inputOfRows(offsets: Uint32Array): Uint32Array {
  const inputs = new Uint32Array(offsets[offsets.length - 1]);
  for (let i = 0, row = 0; i + 1 < offsets.length; i++)
    for (const end = offsets[i + 1]; row < end; row++) inputs[row] = i;
  return inputs;
}

/** A column of record names, with each distinct name stored once. `lengths` gives the record length of each row. */
export function recordCells(
  record: Uint32Array,
  table: RecordTable,
): Required<TextCell> & { lengths(): Uint32Array } {
  const index = new Uint32Array(record.length);
  const numbers = new Map<number, number>();
  for (let row = 0, last = -1, number = 0; row < record.length; row++) {
    if (record[row] !== last) {
      number = numbers.get((last = record[row])) ?? numbers.size;
      if (number === numbers.size) numbers.set(last, number);
    }
    index[row] = number;
  }
  const records = [...numbers.keys()];
  const strings: PackedStrings = packStrings(records.map((recordNumber) => table.name(recordNumber)));
  function lengths(): Uint32Array {
    const distinct = records.map((recordNumber) => table.length(recordNumber));
    return index.map((number) => distinct[number]);
  }
  return { strings, index, lengths };
}
