// Writes the answers to any query as TSV or JSONL.
import { packStrings, sizeOf } from '@bd-anchors/core-strings';
import type { QueryBatch } from '../query-batch';
import { inputOfRows, recordCells, type RecordTable } from './hit-rows';
import { type Cell, type Lines, tableLines } from './row-writer';

/** A column of an answer. A `record` is given by its number, and a `strand` as 0 or 1. */
interface AnswerColumn {
  name: string;
  type: string;
  values: ArrayLike<unknown>;
}

function cellOf({ type, values }: AnswerColumn, records: RecordTable): Cell {
  if (type === 'integer') return values as Uint32Array | Float64Array;
  if (type === 'strand') return { strands: values as Uint8Array };
  if (type === 'record') return recordCells(values as Uint32Array, records);
  return { strings: packStrings(type === 'string' ? (values as string[]) : Array.from(values, String)) };
}

/**
 * The lines of a table whose first column, `heading`, has the name of each row's input. Input `i` has the rows
 * `[offsets[i], offsets[i + 1])`; without `offsets`, each input has one.
 */
export function answerLines(
  format: 'tsv' | 'jsonl',
  { heading, inputs, offsets }: { heading: string; inputs: QueryBatch; offsets?: Uint32Array },
  columns: AnswerColumn[],
  records: RecordTable,
): Lines {
  return tableLines(format, offsets ? offsets[offsets.length - 1] : sizeOf(inputs), [
    { name: heading, cell: { strings: inputs.names, index: offsets && inputOfRows(offsets) } },
    ...columns.map((column) => ({
      name: column.name,
      cell: cellOf(column, records),
      isNumeral: column.type === 'number',
    })),
  ]);
}
