// Turns the columns of an answer into plain objects, for the library's single calls and for the server.
import type { Catalogs } from '../catalog';
import { type Column, type Part, type Query, shownColumns } from './query';

/** The answer to one input: its totals and, under the name that the query gives them, its rows. */
export type Entry = Record<string, unknown>;

export interface EntryOptions {
  /** The rows to skip for each input. */
  offset?: number;
  /** Adds to each row its record's number, as `place`, and its `recordLength`. */
  places?: boolean;
}

/**
 * Returns an entry for each input of a part. `inputs` holds the offsets of those inputs in their packed letters, and
 * `options` are the search's options.
 */
export function entriesOf(
  catalogs: Catalogs,
  query: Query,
  options: object,
  part: Part,
  inputs: Uint32Array,
  { offset = 0, places }: EntryOptions = {},
): Entry[] {
  const valuesOf = (
    columns: [string, Column][],
  ): { key: string; type: string; values: ArrayLike<unknown> }[] =>
    columns.map(([key, column]) => ({ key, type: column.type, values: column.of(part, inputs) }));
  const [totals, columns] = (['totals', 'rows'] as const).map((of) =>
    valuesOf(shownColumns(query, options, catalogs.info.alphabet, of)),
  );
  let [record, name] = [-1, ''];

  function rowAt(row: number): Entry {
    if (part.record[row] !== record) name = catalogs.name((record = part.record[row]));
    const cells: Entry = {};
    for (const { key, type, values } of columns)
      cells[key] = type === 'record' ? name : type === 'strand' ? '+-'[values[row] as number] : values[row];
    return places ? Object.assign(cells, { place: record, recordLength: catalogs.length(record) }) : cells;
  }

  return Array.from({ length: part.offsets.length - 1 }, (_, input) => {
    const entry: Entry = {};
    for (const { key, values } of totals) entry[key] = values[input];
    if (!query.rows) return entry;
    const rows: Entry[] = (entry[query.rows.name] = []);
    for (let row = part.offsets[input] + offset; row < part.offsets[input + 1]; row++) rows.push(rowAt(row));
    return entry;
  });
}
