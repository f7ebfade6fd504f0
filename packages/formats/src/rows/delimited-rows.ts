import { BdError } from '@bd-anchors/core-strings';
import { type CsvError, type Options, Parser } from 'csv-parse';
import { byteString, type Chunks, stringBytes } from '../byte-stream';
import type { ReadContext } from '../context';
import { checkInputLimit } from '../input-limits';
import { Utf8Checker } from '../utf8';
import type { SheetRow } from './sheet';

const LINE_END = /\r\n|\r|\n/g;

/** One character for each byte. */
interface Parsed {
  record: string[];
  raw: string;
}

const OPTIONS: Options = {
  // So that no byte is altered.
  encoding: 'latin1',
  record_delimiter: ['\r\n', '\n', '\r'],
  // Files parted by tabs are often written without quoting, so a quote within a cell is an ordinary letter.
  relax_quotes: true,
  relax_column_count: true,
  raw: true,
};

/** Whether a cell opens a quote that closes in the middle of a cell, and so was never quoted. */
function hasStrayQuote({ record, raw }: Parsed, delimiter: string): boolean {
  if (!record.some((cell) => cell.startsWith('"'))) return false;
  const ends = [delimiter, '\n', '\r', undefined];
  for (let at = raw.indexOf('"'); at >= 0; at = raw.indexOf('"', at + 1)) {
    if (!ends.includes(raw[at - 1])) continue;
    for (at = raw.indexOf('"', at + 1); at >= 0 && raw[at + 1] === '"';) at = raw.indexOf('"', at + 2);
    if (at < 0 || !ends.includes(raw[at + 1])) return true;
  }
  return false;
}

/** The rows of some lines in which quotes are ordinary letters. */
function unquotedRows(raw: string, delimiter: string): string[][] {
  return raw
    .replace(/^\n|\r?\n?$/g, '')
    .split(LINE_END)
    .map((line) => line.split(delimiter));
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
    for (let parsed = parser.read() as Parsed | null; parsed; parsed = parser.read() as Parsed | null) {
      for (const cells of hasStrayQuote(parsed, delimiter)
        ? unquotedRows(parsed.raw, delimiter)
        : [parsed.record]) {
        rows.push({ cells: cells.map(stringBytes), number: ++number, line });
        line += cells.reduce((sum, cell) => sum + (cell.match(LINE_END)?.length ?? 0), 1);
      }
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
