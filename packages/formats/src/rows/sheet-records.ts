import { BdError } from '@bd-anchors/core-strings';
import { BatchBuilder, type RecordBatch } from '../batch';
import type { ReadContext } from '../context';
import { primerLayout } from './primer-layout';
import { keysFor, rowAsJson } from './row-json';
import { missingField, type Piece, RowRecords } from './row-records';
import { cellText, findColumn, type Sheet, type SheetLayout, type SheetRow, TITLE_ROWS } from './sheet';

/** The layout is told from the first rows, up to about this many rows or bytes. */
const SAMPLE = { rows: 2000, bytes: 2 ** 22 };

/** Each row below the header is a record, from the column that the field names. */
function fieldLayout(
  sample: SheetRow[],
  sheet: Sheet,
  batch: BatchBuilder,
  context: ReadContext,
): SheetLayout | BdError {
  const records = new RowRecords(batch, context);
  const top = sample.slice(0, TITLE_ROWS).map(({ cells }) => Array.from(cells, cellText));
  const filled = (cells: string[]): number => cells.filter(Boolean).length;
  const headed = top.findIndex((cells) => findColumn(cells, context.field) >= 0);
  // A title is narrower than the header. Below a row that is not, the field's name is just a value.
  const isTitle = (cells: string[]): boolean => filled(cells) < Math.max(2, filled(top[headed]));
  const place = headed >= 0 && top.slice(0, headed).every(isTitle) ? headed : -1;
  if (place < 0) {
    const widest = top.reduce((a, b) => (filled(b) > filled(a) ? b : a), []);
    const headings = widest.filter(Boolean).map((heading) => heading.slice(0, 40));
    return missingField('BAD_TABLE', sheet.name, headings, context);
  }
  const [headings, header] = [top[place], sample[place]];
  const [textColumn, nameColumn] = [
    findColumn(headings, context.field),
    findColumn(headings, records.nameField),
  ];
  if (headings.lastIndexOf(headings[textColumn]) > textColumn)
    context.warn(
      'LEFT_OUT',
      `${sheet.name}:${header.line}: only the first column "${context.field}" is read; rename the others`,
    );
  const body = sample.slice(place + 1);
  // Some programs end every row with a delimiter.
  const endsEmpty = body.every(({ cells }) => cells.length === headings.length + 1 && !cells.at(-1)?.length);
  let [count, keys] = [0, keysFor(headings)];
  return {
    add({ cells, number, line }) {
      if (number <= header.number) return;
      const isRagged =
        cells.length <= Math.max(textColumn, nameColumn) ||
        cells.length > headings.length + Number(endsEmpty) ||
        Boolean(cells[headings.length]?.length);
      if (sheet.isDelimited && isRagged) {
        const counts = `${cells.length} cells under a header of ${headings.length}`;
        const mend =
          'put cells that hold a delimiter, a quote or a line end in quotes, and double their own quotes';
        throw new BdError('BAD_TABLE', `${sheet.name}:${line}: ${counts}; ${mend}`);
      }
      if (context.onRow) {
        if (cells.length > keys.length)
          keys = keysFor(Array.from(cells, (_, column) => headings[column] ?? ''));
        const fields = keys.map((key, column): [string, unknown] => [key, cells[column] ?? '']);
        context.onRow(
          rowAsJson(
            fields.filter(([, cell], column) => column < headings.length || (cell as Piece).length > 0),
          ),
          keys[textColumn],
        );
      }
      records.add([cells[textColumn] ?? ''], cells[nameColumn], ++count);
    },
  };
}

/** Yields a sheet's records. Returns an error if it has no column to take them from, and nothing if it is empty. */
async function* readSheet(
  sheet: Sheet,
  context: ReadContext,
): AsyncGenerator<RecordBatch, BdError | boolean> {
  const batch = new BatchBuilder();
  const tellLayout = context.holdsSequenceQueries ? primerLayout : fieldLayout;
  let layout: SheetLayout | BdError | undefined;
  let [waiting, bytes] = [[] as SheetRow[], 0];
  const flush = (): void => {
    layout ??= tellLayout(waiting, sheet, batch, context);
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
  for await (const sheet of sheets) {
    const outcome = yield* readSheet(sheet, context);
    if (outcome instanceof BdError) unread.push(outcome);
    else hasRead ||= outcome;
  }
  if (unread.length === 0) return;
  if (!hasRead) throw unread[0];
  const count = unread.length > 1 ? `${unread.length} sheets are left out, such as` : 'a sheet is left out:';
  context.warn('LEFT_OUT', `${count} ${unread[0].message.split(';')[0]}`);
}
