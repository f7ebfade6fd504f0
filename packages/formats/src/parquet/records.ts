// Makes records of the rows of a Parquet file.
import { BdError } from '@bd-anchors/core-strings';
import { say } from '@bd-anchors/core-strings/internal';
import { BatchBuilder, type RecordBatch } from '../batch';
import type { ByteRanges } from '../bytes/byte-stream';
import type { ReadContext } from '../context';
import { follow, keysOf, rowsPath } from '../rows/field-path';
import type { TextOrBytes } from '../rows/row-json';
import { missingField, RowRecords } from '../rows/row-records';
import { Utf8Checker } from '../bytes/utf8';
import { type ParquetFile, withParquet } from './file';
import { pageHeaders, SMALLER_GROUPS } from './pages';
import { RowReader, type Stored } from './rows';
import type { Shape } from './schema';
import { ValueReader } from './values';

const BATCH = { letters: 2 ** 20, records: 2 ** 14 };
/** The memory that a decoded entry takes for its levels and its value, apart from the value's bytes. */
const ENTRY_BYTES = 24;

/** The top-level column in which a path starts, if the file has it. */
export function columnFor({ schema }: ParquetFile, path: string): string | undefined {
  return keysOf(path).find((key) => schema.columns.has(key));
}

/** The error for a field whose values cannot be cut within Parquet. */
export function uncuttable({ name, field }: ReadContext): BdError {
  const advice = say`give ${{ option: 'dropAbove' }} to drop whole rows, or write JSONL`;
  return new BdError(
    'UNSUPPORTED_FORMAT',
    say`${name}: "${field}" is no column of plain strings, and cannot be cut in Parquet; ${advice}`,
  );
}

/** Refuses a file in which the largest pages of a row group's columns take more than `maxBytes` together. */
async function checkPageMemory(file: ParquetFile, maxBytes: number): Promise<void> {
  for (const [i, group] of file.metadata.row_groups.entries()) {
    const bound = group.columns.reduce(
      (sum, { meta_data: chunk }) =>
        sum + Number(chunk?.total_uncompressed_size) + ENTRY_BYTES * Number(chunk?.num_values),
      0,
    );
    if (bound <= maxBytes) continue;
    let bytes = 0;
    for (const leaf of file.schema.leaves) {
      let largest = 0;
      for await (const { header, entries } of pageHeaders(file, group, leaf)) {
        const size = header.uncompressed_page_size + ENTRY_BYTES * entries;
        if (header.dictionary_page_header) bytes += size;
        else largest = Math.max(largest, size);
      }
      bytes += largest;
    }
    if (bytes <= maxBytes) continue;
    const problem = `its pages take ${Math.ceil(bytes / 1e6)} MB, and the memory limit leaves ${Math.floor(maxBytes / 1e6)} MB for them`;
    throw new BdError(
      'OUT_OF_MEMORY',
      say`${file.location}, row group ${i + 1}: ${problem}; raise ${{ option: 'maxMemory' }}, or ${SMALLER_GROUPS}`,
    );
  }
}

class ParquetRecords {
  readonly batch = new BatchBuilder();
  /** The columns that are read. */
  readonly columns: [name: string, shape: Shape][];
  readonly #records: RowRecords;
  readonly #values: ValueReader;
  /** Indexes into `columns`. There may be no column that names the rows. */
  readonly #textColumns: number[];
  readonly #nameColumns: number[];
  #count = 0;

  constructor(
    file: ParquetFile,
    private readonly context: ReadContext,
  ) {
    const { name, fields, options, jsonRows } = context;
    this.#records = new RowRecords(this.batch, context);
    this.#values = new ValueReader(file);
    const wanted = [fields, [this.#records.nameField]].map((paths) =>
      paths.flatMap((path) => columnFor(file, options.rows ?? path) ?? []),
    );
    const all = [...file.schema.columns];
    if (wanted[0].length === 0 && options.rows !== undefined) {
      const lists = all.filter(([, { kind }]) => kind === 'list').map(([column]) => [column, ['']]);
      throw this.#records.missingRows(Object.fromEntries(lists), 'BAD_PARQUET', name);
    }
    if (wanted[0].length === 0)
      throw missingField('BAD_PARQUET', name, [...file.schema.columns.keys()], context);
    this.columns = all.filter(([column]) => jsonRows || wanted.flat().includes(column));
    [this.#textColumns, this.#nameColumns] = wanted.map((names) =>
      this.columns.flatMap(([column], i) => (names.includes(column) ? i : [])),
    );
  }

  /** Adds the records of one row. `rowNumber` counts from 1 in the file. */
  add(stored: Stored[], rowNumber: number): void {
    const { name, options, jsonRows, field } = this.context;
    const location = (): string => `${name}, row ${rowNumber}`;
    const rowsIn = (columns: number[], isName: boolean): unknown[] => {
      if (columns.length === 0) return [];
      const row = Object.create(null) as Record<string, unknown>;
      for (const column of columns) {
        const [key, shape] = this.columns[column];
        row[key] = this.#values.value(shape, stored[column], isName);
      }
      const rows = options.rows === undefined ? [row] : follow(row, rowsPath(options.rows))?.values;
      if (rows) return rows;
      throw this.#records.missingRows(row, 'BAD_PARQUET', location());
    };
    const named = rowsIn(this.#nameColumns, true);
    rowsIn(this.#textColumns, false).forEach((row, i) => {
      const texts = this.#records.textsOf(row, 'BAD_PARQUET', location);
      if (options.rewriting?.cutsParquet && texts?.some((text) => typeof text === 'string'))
        throw uncuttable(this.context);
      jsonRows?.add(this.#asJson(stored, new Set(texts)), field);
      this.#records.add(texts, this.#records.idOf(named[i]), ++this.#count);
    });
  }

  #asJson(stored: Stored[], texts: Set<TextOrBytes>): [string, string][] {
    const values = this.#values;
    return this.columns.map(([name, shape], i) => {
      values.hasRetyped = false;
      const json = values.json(shape, stored[i], texts);
      if (values.hasRetyped) this.context.jsonRows?.retypedColumns.add(name);
      return [name, json];
    });
  }
}

async function* readRowGroups(file: ParquetFile, context: ReadContext): AsyncGenerator<RecordBatch> {
  const records = new ParquetRecords(file, context);
  const { batch, columns } = records;
  await checkPageMemory(file, context.options.rewriting?.maxPageBytes ?? Infinity);
  const utf8 = new Utf8Checker();
  const take = (): RecordBatch => {
    const taken = batch.take();
    if (!utf8.accepts(taken.letters)) context.notUtf8();
    return taken;
  };
  let rowNumber = 0;
  for (const [i, group] of file.metadata.row_groups.entries()) {
    if (group.num_rows === 0n) continue;
    file.location = `${context.name}, row group ${i + 1}`;
    const rows = new RowReader(
      file,
      group,
      columns.map(([, shape]) => shape),
    );
    for (let left = Number(group.num_rows); left > 0; left--) {
      if (!rows.hasRow) await rows.load();
      records.add(rows.next(), ++rowNumber);
      const size = Math.max(batch.letters, context.jsonRows?.bytes ?? 0);
      if (size >= BATCH.letters || batch.records >= BATCH.records) yield take();
    }
    await rows.end();
  }
  yield take();
}

/** Reads only the columns of the text and the name, a page at a time. */
export function readParquet(ranges: ByteRanges, context: ReadContext): AsyncGenerator<RecordBatch> {
  return withParquet(ranges, context.name, (file) => readRowGroups(file, context));
}
