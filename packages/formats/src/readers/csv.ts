import type { RecordBatch } from '../batch';
import type { ReadContext } from '../context';
import type { FormatReader, Input, Verdict } from '../format';
import type { Head } from '../bytes/head';
import { delimitedRows, RowSplitter } from '../rows/delimited-rows';
import { isSequence, mayBeSequence, textsOfPrimerRow } from '../rows/primer-layout';
import { cellText, columnNumberOf, type Dialect, findColumns, TITLE_ROWS } from '../rows/sheet';

const DELIMITERS = ['\t', ';', ','];
/** A column heading, such as `id` or `Unnamed: 0`, as opposed to a clause of a sentence. */
const HEADING = /^[\p{L}_][\p{L}\d_.:-]*( [\p{L}\d_.:-]+){0,2}$/u;
const FIRST_LINE_OF_TABLE = /^"?[\w.: \x80-\xff-]*"?[\t;,]/;
const SAMPLED_BYTES = 2 ** 15;
const TSV_NAME = /\.tsv(\.\w+)?$/i;

/** The first rows that are not empty. The last may be cut short. */
function firstRows(head: Head, delimiter: string, context: ReadContext): string[][] {
  const splitter = new RowSplitter({ delimiter, quotesAreSyntax: delimiter !== '\t' }, context.name);
  const textsOf = context.holdsSequenceQueries
    ? textsOfPrimerRow
    : (cells: Uint8Array[]) => cells.map(cellText);
  return splitter
    .sample(head.bytes.subarray(0, SAMPLED_BYTES), 2 * TITLE_ROWS)
    .map((cells) => textsOf(cells))
    .filter((cells) => cells.some(Boolean));
}

/** The number of cells in each row of the sample, or 0 if the rows differ. */
function commonWidth(rows: string[][], head: Head): number {
  const whole = head.bytes.length > SAMPLED_BYTES && rows.length > 1 ? rows.slice(0, -1) : rows;
  return whole.every(({ length }) => length === rows[0].length) ? (rows[0]?.length ?? 0) : 0;
}

/**
 * Scores the rows that a delimiter gives. The score counts the sequences in rows of several cells, or else is the
 * table's width if the field is a column number, or else the width of the row with the field's heading.
 */
function fitOf(rows: string[][], head: Head, context: ReadContext): number {
  if (context.holdsSequenceQueries) {
    const cells = rows.filter(({ length }) => length > 1).flat();
    const count = (test: typeof isSequence): number =>
      cells.filter((cell) => test(cell, context.alphabet)).length;
    return count(isSequence) + count(mayBeSequence);
  }
  if (columnNumberOf(context.field) !== undefined) return commonWidth(rows, head);
  return (
    rows.slice(0, TITLE_ROWS).find((cells) => findColumns(cells, context.fields).length > 0)?.length ?? 0
  );
}

function chooseDelimiter(
  head: Head,
  context: ReadContext,
): { delimiter: string; rows: string[][]; fit: number } {
  const trials = DELIMITERS.map((delimiter) => {
    const rows = firstRows(head, delimiter, context);
    const fit = fitOf(rows, head, context);
    // Tabs that split every row alike are no accident, so they win even if each row holds as many commas.
    const isTabbed = delimiter === '\t' && fit > 1 && columnNumberOf(context.field) !== undefined;
    return { delimiter, rows, fit: isTabbed ? Infinity : fit };
  });
  return trials.sort((a, b) => b.fit - a.fit || (b.rows[0]?.length ?? 0) - (a.rows[0]?.length ?? 0))[0];
}

function looksLikeTable(head: Head, context: ReadContext): boolean {
  if (!FIRST_LINE_OF_TABLE.test(head.opening) || /^[^\r\n]*, /.test(head.opening)) return false;
  return DELIMITERS.some((delimiter) => {
    const rows = firstRows(head, delimiter, context);
    return (
      rows.length > 1 && commonWidth(rows, head) > 1 && rows[0].slice(1).every((cell) => HEADING.test(cell))
    );
  });
}

/** Someone may mean to search a table as it stands, so a text is read as rows only if a field is named. */
function recognise(head: Head, isNamed: boolean, context: ReadContext): Verdict {
  if (head.opening === '') return undefined;
  if (context.holdsSequenceQueries) {
    const { rows, fit } = chooseDelimiter(head, context);
    const hasNeighbours = rows.some((cells) => cells.filter(Boolean).length > 1);
    return isNamed || (fit > 0 && hasNeighbours) ? 'certain' : undefined;
  }
  if (context.options.field === undefined)
    return isNamed || looksLikeTable(head, context) ? 'possible' : undefined;
  if (isNamed) return 'certain';
  const { delimiter, rows, fit } = chooseDelimiter(head, context);
  // In sentences, a space follows every comma.
  const isTable =
    columnNumberOf(context.field) === undefined
      ? fit > 1 && findColumns(rows[0], context.fields).length > 0
      : fit > 1 && (delimiter === '\t' || new RegExp(`${delimiter}[^ ]`).test(head.lines[0]));
  return isTable ? 'certain' : looksLikeTable(head, context) ? 'possible' : undefined;
}

/** How a table's cells are delimited and quoted. A single column counts as delimited by tabs. */
export function dialectOf(format: 'csv' | 'tsv', head: Head, context: ReadContext): Dialect {
  if (format === 'tsv') return { delimiter: '\t', quotesAreSyntax: Boolean(context.options.quotedTsv) };
  const { delimiter, rows } = chooseDelimiter(head, context);
  const isTsv = delimiter === '\t' && (TSV_NAME.test(context.name) || rows.some(({ length }) => length > 1));
  return { delimiter, quotesAreSyntax: !isTsv || Boolean(context.options.quotedTsv) };
}

async function* readTable(
  format: 'csv' | 'tsv',
  { head, chunks }: Input,
  context: ReadContext,
): AsyncGenerator<RecordBatch> {
  const { readSheets } = await import('../rows/sheet-records');
  const dialect = dialectOf(format, head, context);
  yield* readSheets(
    [{ name: context.name, dialect, rows: delimitedRows(chunks, dialect, context) }],
    context,
  );
}

/** Cells separated by commas, semicolons or tabs, whichever fits best. */
export const csv: FormatReader = {
  name: 'csv',
  holds: 'rows',
  extension: /\.(csv|tsv)$/i,
  recognise,
  read: (input, context) => readTable('csv', input, context),
};

export const tsv: FormatReader = {
  name: 'tsv',
  holds: 'rows',
  read: (input, context) => readTable('tsv', input, context),
};
