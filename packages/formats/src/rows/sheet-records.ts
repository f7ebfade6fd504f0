// Makes records from the rows of CSV, TSV and worksheets.
import { BdError } from '@bd-anchors/core-strings';
import { say, withoutAdvice, wordingOf } from '@bd-anchors/core-strings/internal';
import { BatchBuilder, type RecordBatch } from '../batch';
import type { ReadContext } from '../context';
import type { RecordExtent } from '../extents';
import { primerLayout } from './primer-layout';
import { type JsonRowLog, jsonString, keysFor } from './row-json';
import { missingField, RowRecords } from './row-records';
import {
  cellText,
  type Dialect,
  findColumn,
  findColumns,
  isHeaderless,
  type Sheet,
  type SheetLayout,
  type SheetRow,
  TITLE_ROWS,
} from './sheet';

/** The layout is detected from the first rows, up to about this many rows or bytes. */
const SAMPLE = { rows: 2000, bytes: 2 ** 22 };

/** The headings, and the number and line of their row. A table without a header has `#1`, `#2` and so on, in row 0. */
function findHeader(
  sample: SheetRow[],
  sheet: Sheet,
  context: ReadContext,
): { headings: string[]; number: number; line: number } | BdError {
  const top = sample.slice(0, TITLE_ROWS).map(({ cells }) => Array.from(cells, cellText));
  if (isHeaderless(top[0], context.field)) {
    const width = sheet.dialect ? top[0].length : Math.max(...sample.map(({ cells }) => cells.length));
    const headings = Array.from({ length: width }, (_, column) => `#${column + 1}`);
    if (headings.includes(context.field)) return { headings, number: 0, line: 1 };
    return missingField('BAD_TABLE', sheet.name, headings, context);
  }
  const filled = (cells: string[]): number => cells.filter(Boolean).length;
  const headed = top.findIndex((cells) => findColumns(cells, context.fields).length > 0);
  // Only titles, which are narrower, stand above a header. Below a wider row, the field's name is just a value.
  const isTitle = (cells: string[]): boolean => filled(cells) < Math.max(2, filled(top[headed]));
  if (headed >= 0 && top.slice(0, headed).every(isTitle)) return { ...sample[headed], headings: top[headed] };
  const widest = top.reduce((a, b) => (filled(b) > filled(a) ? b : a), []);
  const headings = widest.filter(Boolean).map((heading) => heading.slice(0, 40));
  return missingField('BAD_TABLE', sheet.name, headings, context);
}

/** Reports each row as JSON. A filled cell beyond the header gets a key too. */
function jsonReporter(headings: string[], textColumn: number, log: JsonRowLog): (row: SheetRow) => void {
  let keys = keysFor(headings);
  return ({ cells, types }) => {
    if (cells.length > keys.length) keys = keysFor(Array.from(cells, (_, column) => headings[column] ?? ''));
    const fields = keys.flatMap((key, column): [string, string][] => {
      const [cell = '', type] = [cells[column], column === textColumn ? undefined : types?.[column]];
      if (column >= headings.length && cell.length === 0) return [];
      if (type === 'date') log.retypedColumns.add(key);
      return [[key, type === 'boolean' ? String(cell === 'TRUE') : jsonString(cell)]];
    });
    log.add(fields, keys[textColumn]);
  };
}

function extentOf({ cells, source }: SheetRow, column: number, { quotesAreSyntax }: Dialect): RecordExtent {
  const { offset, bounds } = source as NonNullable<typeof source>;
  const [start, end] = [offset + bounds[2 * column], offset + bounds[2 * column + 1]];
  const text = {
    start,
    end,
    spelling: 'cell',
    letters: cells[column] as Uint8Array,
    quotesAreSyntax,
  } as const;
  return { kind: 'line', start: offset + bounds[0], end: offset + bounds[bounds.length - 1], text };
}

/** Each row below the header is a record, from the column that the field names. */
function fieldLayout(
  sample: SheetRow[],
  sheet: Sheet,
  batch: BatchBuilder,
  context: ReadContext,
): SheetLayout | BdError {
  const records = new RowRecords(batch, context);
  const header = findHeader(sample, sheet, context);
  if (header instanceof BdError) return header;
  const { headings } = header;
  const [textColumns, nameColumn] = [
    findColumns(headings, context.fields),
    findColumn(headings, records.nameField),
  ];
  const [textColumn] = textColumns;
  if (headings.lastIndexOf(headings[textColumn]) > textColumn)
    context.warn(
      'LEFT_OUT',
      `${sheet.name}:${header.line}: only the first column "${context.field}" is read; rename the others`,
    );
  const body = sample.filter(({ number }) => number > header.number);
  // Some programs end every row with a delimiter.
  const endsEmpty = body.every(({ cells }) => cells.length === headings.length + 1 && !cells.at(-1)?.length);
  const reportJson = context.jsonRows && jsonReporter(headings, textColumn, context.jsonRows);
  const lastTextColumn = Math.max(...textColumns);
  let count = 0;
  return {
    add(row) {
      const { cells, number, line } = row;
      if (number <= header.number) return;
      const isRagged =
        cells.length <= Math.max(lastTextColumn, nameColumn) ||
        cells.length > headings.length + Number(endsEmpty) ||
        Boolean(cells[headings.length]?.length);
      if (sheet.dialect && isRagged) {
        const counts = `${cells.length} cells under a ${header.number > 0 ? 'header' : 'first row'} of ${headings.length}`;
        const advice =
          'put cells that hold a delimiter, a quote or a line end in quotes, and double their own quotes';
        throw new BdError('BAD_TABLE', `${sheet.name}:${line}: ${counts}; ${advice}`);
      }
      reportJson?.(row);
      if (sheet.dialect) context.extents?.records.push(extentOf(row, textColumn, sheet.dialect));
      const [filled = textColumn, other] = textColumns.filter((column) => cells[column]?.length);
      if (other !== undefined) records.warnOfSecondField(headings[filled], headings[other]);
      records.add([cells[filled] ?? ''], cells[nameColumn], ++count);
    },
  };
}

/** Yields a sheet's records. Returns an error if it has no column to take them from, or else whether it had rows. */
async function* readSheet(
  sheet: Sheet,
  context: ReadContext,
): AsyncGenerator<RecordBatch, BdError | boolean> {
  const batch = new BatchBuilder();
  const detectLayout = context.holdsSequenceQueries ? primerLayout : fieldLayout;
  let layout: SheetLayout | BdError | undefined;
  let [waiting, bytes] = [[] as SheetRow[], 0];
  const flush = (): void => {
    layout ??= detectLayout(waiting, sheet, batch, context);
    if (!(layout instanceof BdError)) for (const row of waiting) layout.add(row);
    waiting = [];
  };
  for await (const rows of sheet.rows) {
    for (const row of rows) {
      const size = row.cells.reduce((sum, cell) => sum + (cell?.length ?? 0), 0);
      if (size === 0 || (row.cells.length === 1 && size < 100 && cellText(row.cells[0]) === '')) continue;
      waiting.push(row);
      bytes += size;
      if (layout || waiting.length >= SAMPLE.rows || bytes >= SAMPLE.bytes) flush();
      if (layout instanceof BdError) return layout;
    }
    if (batch.records > 0) yield batch.take();
  }
  if (waiting.length > 0) flush();
  if (batch.records > 0) yield batch.take();
  return layout instanceof BdError ? layout : layout !== undefined;
}

/** The records of all sheets that have the column. It is an error if none has. */
export async function* readSheets(
  sheets: Iterable<Sheet> | AsyncIterable<Sheet>,
  context: ReadContext,
): AsyncGenerator<RecordBatch> {
  const unread: BdError[] = [];
  let hasRead = false;
  if (context.options.rows !== undefined)
    context.warn(
      'DOUBTFUL_FORMAT',
      say`${context.name} is a table, on which ${context.hint('rows')} has no effect`,
    );
  for await (const sheet of sheets) {
    const outcome = yield* readSheet(sheet, context);
    if (outcome instanceof BdError) unread.push(outcome);
    else hasRead ||= outcome;
  }
  if (unread.length === 0) return;
  if (!hasRead) throw unread[0];
  const count = unread.length > 1 ? `${unread.length} sheets are left out, such as` : 'a sheet is left out:';
  context.warn('LEFT_OUT', say`${count} ${wordingOf(withoutAdvice(unread[0]))}`);
}
