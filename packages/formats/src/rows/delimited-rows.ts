import { BdError } from '@bd-anchors/core-strings';
import { type CsvError, type Options, Parser } from 'csv-parse';
import { byteString, type Chunks } from '../byte-stream';
import type { ReadContext } from '../context';
import { checkInputLimit } from '../input-limits';
import { Utf8Checker } from '../utf8';
import type { SheetRow } from './sheet';

const [LF, CR] = [0x0a, 0x0d];

const OPTIONS: Options = {
  // Cells come as bytes, so that none is altered.
  encoding: null,
  record_delimiter: ['\r\n', '\n', '\r'],
  // Files parted by tabs are often written without quoting, so a quote within a cell is an ordinary letter.
  relax_quotes: true,
  relax_column_count: true,
};

function lineEndsIn(cell: Uint8Array): number {
  let count = 0;
  for (let at = 0; at < cell.length; at++)
    if (cell[at] === LF || (cell[at] === CR && cell[at + 1] !== LF)) count++;
  return count;
}

/** The rows of CSV or TSV, as RFC 4180 quotes them. */
export async function* delimitedRows(
  chunks: Chunks,
  delimiter: string,
  context: ReadContext,
): AsyncGenerator<SheetRow[]> {
  const utf8 = new Utf8Checker();
  const rows: SheetRow[] = [];
  let [number, line] = [0, 1];
  /** Since the last row ended, to within a chunk. */
  let pendingBytes = 0;
  const parser = new Parser({ ...OPTIONS, delimiter });
  const ended = new Promise<unknown>((resolve) => parser.on('end', resolve).on('error', resolve));
  const gather = (): void => {
    for (
      let cells = parser.read() as Uint8Array[] | null;
      cells;
      cells = parser.read() as Uint8Array[] | null
    ) {
      rows.push({ cells, number: ++number, line });
      line += cells.reduce((sum, cell) => sum + lineEndsIn(cell), 1);
      pendingBytes = 0;
    }
  };
  parser.on('readable', gather);
  const check = (error: unknown): void => {
    if (!error) return;
    const isOpen = (error as CsvError).code === 'CSV_QUOTE_NOT_CLOSED';
    const problem = isOpen ? 'a quote in this row is never closed' : (error as Error).message;
    const mend = `is the file cut short? If not, double the quote, or give ${context.flags.format} lines`;
    throw new BdError('BAD_TABLE', `${context.name}:${line}: ${problem}; ${mend}`, { cause: error });
  };

  for await (const chunk of chunks) {
    if (!utf8.accepts(chunk)) context.notUtf8();
    const place = `${context.name}:${line}`;
    checkInputLimit(
      'rowBytes',
      (pendingBytes += chunk.length),
      place,
      'bytes in a row',
      'is a quote left open?',
    );
    // The parser's build for browsers takes only strings and its own kind of buffer.
    const piece = 'Buffer' in globalThis ? chunk : byteString(chunk);
    check(await new Promise((resolve) => parser.write(piece, 'latin1', resolve)));
    gather();
    const { record } = (parser as unknown as { state: { record: unknown[] } }).state;
    checkInputLimit('columns', record.length, place, 'cells in a row', 'is it a table?');
    yield rows.splice(0);
  }
  if (!utf8.complete) context.notUtf8();
  parser.end();
  check(await ended);
  yield rows;
}
