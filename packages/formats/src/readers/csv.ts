import type { ReadContext } from '../context';
import type { FormatReader, Input, Verdict } from '../format';
import type { RecordBatch } from '../batch';
import type { Head } from '../head';
import { isSequence, mayBeSequence } from '../rows/primer-layout';
import { findColumn, TITLE_ROWS } from '../rows/sheet';

const DELIMITERS = ['\t', ';', ','];
/** Such as `id` or `Unnamed: 0`, as opposed to a clause of a sentence. */
const HEADING = /^[\p{L}_][\p{L}\d_.:-]*( [\p{L}\d_.:-]+){0,2}$/u;
const FIRST_LINE_OF_TABLE = /^"?[\w.: \x80-\xff-]*"?[\t;,]/;
const SAMPLED_CHARS = 2 ** 15;

/** The first rows, roughly: enough to tell a table and its delimiter before the parser is loaded. */
function firstRows(head: Head, delimiter: string): string[][] {
  const cell = new RegExp(`(?:"((?:[^"]|"")*)"|([^${delimiter}\\r\\n]*))(${delimiter}|[\\r\\n]+|$)`, 'gy');
  const rows: string[][] = [[]];
  for (const [whole, quoted, plain, end] of head.text.slice(0, SAMPLED_CHARS).matchAll(cell)) {
    if (whole !== '') rows[rows.length - 1].push((quoted ?? plain).trim());
    if (end !== delimiter && rows.push([]) > 2 * TITLE_ROWS) break;
  }
  return rows.filter((cells) => cells.some(Boolean));
}

/** How well a delimiter cuts out what is to be read: sequences that have a neighbour, or the field's heading. */
function fitOf(rows: string[][], context: ReadContext): number {
  if (!context.holdsSequenceQueries)
    return rows.slice(0, TITLE_ROWS).find((cells) => findColumn(cells, context.field) >= 0)?.length ?? 0;
  const cells = rows.filter(({ length }) => length > 1).flat();
  const count = (test: typeof isSequence): number =>
    cells.filter((cell) => test(cell, context.alphabet)).length;
  return count(isSequence) + count(mayBeSequence);
}

function chooseDelimiter(
  head: Head,
  context: ReadContext,
): { delimiter: string; rows: string[][]; fit: number } {
  const trials = DELIMITERS.map((delimiter) => {
    const rows = firstRows(head, delimiter);
    return { delimiter, rows, fit: fitOf(rows, context) };
  });
  return trials.sort((a, b) => b.fit - a.fit || (b.rows[0]?.length ?? 0) - (a.rows[0]?.length ?? 0))[0];
}

function looksLikeTable(head: Head): boolean {
  if (!FIRST_LINE_OF_TABLE.test(head.opening) || /^[^\r\n]*, /.test(head.opening)) return false;
  return DELIMITERS.some((delimiter) => {
    const [header = [], ...body] = firstRows(head, delimiter);
    const whole = head.bytes.length > SAMPLED_CHARS ? body.slice(0, -1) : body;
    const hasHeader = header.length > 1 && header.slice(1).every((heading) => HEADING.test(heading));
    return hasHeader && body.length > 0 && whole.every(({ length }) => length === header.length);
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
  if (context.options.field === undefined) return isNamed || looksLikeTable(head) ? 'possible' : undefined;
  if (isNamed) return 'certain';
  const { rows, fit } = chooseDelimiter(head, context);
  const isHeaded = fit > 1 && findColumn(rows[0], context.field) >= 0;
  return isHeaded ? 'certain' : looksLikeTable(head) ? 'possible' : undefined;
}

async function* readTable(
  { chunks }: Input,
  delimiter: string,
  context: ReadContext,
): AsyncGenerator<RecordBatch> {
  const [{ delimitedRows }, { readSheets }] = await Promise.all([
    import('../rows/delimited-rows'),
    import('../rows/sheet-records'),
  ]);
  const rows = delimitedRows(chunks, delimiter, context);
  yield* readSheets([{ name: context.name, isDelimited: true, rows }], context);
}

/** Cells parted by commas, semicolons or tabs, whichever fits. */
export const csv: FormatReader = {
  name: 'csv',
  holds: 'rows',
  extension: /\.(csv|tsv)$/i,
  recognise,
  read: (input, context) => readTable(input, chooseDelimiter(input.head, context).delimiter, context),
};

export const tsv: FormatReader = {
  name: 'tsv',
  holds: 'rows',
  read: (input, context) => readTable(input, '\t', context),
};
