// The rows of CSV and TSV. They are split by hand because `dedup` needs the offsets of each cell, and because
// csv-parse cannot be made to read a stray quote as Python's `csv` does.
import { BdError } from '@bd-anchors/core-strings';
import { concat, say } from '@bd-anchors/core-strings/internal';
import type { Chunks } from '../bytes/byte-stream';
import type { ReadContext } from '../context';
import { checkInputLimit, INPUT_LIMITS } from '../input-limits';
import { Utf8Checker } from '../bytes/utf8';
import type { Dialect, SheetRow } from './sheet';

const [LF, CR, QUOTE] = [0x0a, 0x0d, 0x22];
/** A quote that stays open over this many lines, each with a full row of cells, is taken as a plain letter. */
const LOOKAHEAD_LINES = 64;

/** A scanned row, with its offsets in the buffer. */
interface ScannedRow {
  cells: Uint8Array[];
  /** The start and end of each cell, with its quotes. */
  bounds: number[];
  /** Where the next row starts. */
  next: number;
  /** The number of line ends inside its cells. */
  innerLines: number;
  hasStrayQuote: boolean;
  /** Whether the input ends within quotes. */
  isOpen: boolean;
}

/** The letters of a quoted cell. As in Python's `csv`, what follows the closing quote is kept as it is. */
function unquoted(bytes: Uint8Array, start: number, close: number, end: number): Uint8Array {
  const inner = bytes.subarray(start + 1, close);
  if (end <= close + 1 && !inner.includes(QUOTE)) return inner;
  const letters = new Uint8Array(end - start);
  let length = 0;
  for (let at = 0; at < inner.length; at += inner[at] === QUOTE ? 2 : 1) letters[length++] = inner[at];
  for (let at = close + 1; at < end; at++) letters[length++] = bytes[at];
  return letters.subarray(0, length);
}

function closingQuote(bytes: Uint8Array, start: number): number {
  let at = bytes.indexOf(QUOTE, start + 1);
  while (at >= 0 && bytes[at + 1] === QUOTE) at = bytes.indexOf(QUOTE, at + 2);
  return at < 0 ? bytes.length : at;
}

function countLineEnds(bytes: Uint8Array, start: number, end: number): number {
  let count = 0;
  for (let at = start; at < end; at++)
    if (bytes[at] <= CR && (bytes[at] === CR || (bytes[at] === LF && bytes[at - 1] !== CR))) count++;
  return count;
}

/** Cuts bytes into rows, as RFC 4180 quotes them. */
export class RowSplitter {
  /** The line at which the next row starts, from 1. */
  line = 1;
  readonly #delimiter: number;
  #rows = 0;
  /** The number of cells in the last row that was not blank. */
  #width: number | undefined;
  #bytes: Uint8Array = new Uint8Array(0);
  #isLast = false;

  /**
   * `name` is the input's name. `onDoubt` is called for each row whose quotes could be read another way. `isJoined` says
   * that several lines were taken as one row, and not as a row each.
   */
  constructor(
    private readonly dialect: Dialect,
    private readonly name: string,
    private readonly onDoubt?: (line: number, isJoined: boolean) => void,
  ) {
    this.#delimiter = dialect.delimiter.charCodeAt(0);
  }

  /**
   * Returns the whole rows in `bytes`, which start at `offset` in the input, and the number of bytes that they take.
   * Even with `isLast`, bytes are left over if a quote is never closed.
   */
  split(bytes: Uint8Array, offset: number, isLast: boolean): { rows: SheetRow[]; used: number } {
    [this.#bytes, this.#isLast] = [bytes, isLast];
    const rows: SheetRow[] = [];
    let used = 0;
    for (let row; used < bytes.length && (row = this.#rowAt(used)) && !row.isOpen; used = row.next) {
      const { cells, bounds, innerLines } = row;
      const isDoubtful = this.dialect.quotesAreSyntax
        ? row.hasStrayQuote
        : this.#width === 1 && cells.length === 1;
      if (innerLines > 0 && isDoubtful) this.onDoubt?.(this.line, true);
      rows.push({ cells, number: ++this.#rows, line: this.line, source: { offset, bounds } });
      this.line += 1 + innerLines;
      this.#noteWidth(row);
    }
    return { rows, used };
  }

  /** The cells of the first rows of an input's head. The last may be cut short. */
  sample(head: Uint8Array, count: number): Uint8Array[][] {
    [this.#bytes, this.#isLast] = [head, true];
    const rows: Uint8Array[][] = [];
    for (let at = 0, row; at < head.length && rows.length < count; at = row.next) {
      row = this.#rowAt(at) as ScannedRow;
      rows.push(row.cells);
      this.#noteWidth(row);
    }
    return rows;
  }

  #noteWidth({ cells }: ScannedRow): void {
    if (cells.length > 1 || cells[0].length > 0) this.#width = cells.length;
  }

  /** Scans the row at `start`. In TSV, lines that each have a full row of cells are rows, whatever quotes they hold. */
  #rowAt(start: number): ScannedRow | undefined {
    const quoted = this.#scan(start, true);
    if (this.dialect.quotesAreSyntax) return quoted;
    const width = this.#width;
    if (quoted && !quoted.isOpen && quoted.innerLines === 0 && quoted.cells.length === width) return quoted;
    // The other reading takes quotes as plain letters, and so ends with the line.
    const literal = this.#scan(start, false);
    if (!literal || (width ?? literal.cells.length) === 1) return quoted;
    // A line fits if it has as many cells as the row before, perhaps with a delimiter at its end.
    const fits = ({ cells }: ScannedRow): boolean =>
      cells.length === (width ?? literal.cells.length) ||
      (cells.length - 1 === width && cells[width].length === 0);
    const isSameRow =
      quoted?.next === literal.next && quoted.cells.length === literal.cells.length && !quoted.isOpen;
    // Quotes count as syntax if that makes no difference, if the line alone is no full row, or in a one-line header.
    if (isSameRow || !fits(literal) || (width === undefined && quoted?.next === literal.next)) return quoted;
    // Otherwise it depends on whether the further lines within the quotes are full rows too.
    let line: ScannedRow | undefined = literal;
    for (let seen = 1; seen < LOOKAHEAD_LINES && line.next < (quoted?.next ?? Infinity); seen++) {
      if (!(line = this.#scan(line.next, false))) return undefined;
      const isBlank = line.cells.length === 1 && line.cells[0].length === 0;
      if (!isBlank && !fits(line)) return quoted;
    }
    if (quoted?.next !== line.next || quoted.isOpen || quoted.hasStrayQuote || !fits(quoted)) return literal;
    // Both readings are valid. A doubled quote shows that the writer used quoting.
    if (quoted.cells.some((cell) => cell.includes(QUOTE) && cell.includes(LF))) return quoted;
    this.onDoubt?.(this.line, false);
    return literal;
  }

  /** Scans one row, with or without quoting. Returns undefined if the row may continue beyond the buffer. */
  #scan(start: number, readsQuotes: boolean): ScannedRow | undefined {
    const bytes = this.#bytes;
    const row: ScannedRow = {
      cells: [],
      bounds: [],
      next: 0,
      innerLines: 0,
      hasStrayQuote: false,
      isOpen: false,
    };
    let end = start - 1;
    do {
      const from = end + 1;
      let close = readsQuotes && bytes[from] === QUOTE ? closingQuote(bytes, from) : -1;
      end = this.#cellEnd(close < 0 ? from : Math.min(close + 1, bytes.length));
      const isStray = close >= 0 && end > close + 1;
      if (isStray && !this.dialect.quotesAreSyntax) [close, end] = [-1, this.#cellEnd(from)];
      if (close >= 0) row.innerLines += countLineEnds(bytes, from, close);
      row.hasStrayQuote ||= isStray;
      row.isOpen = close === bytes.length;
      row.cells.push(close < 0 ? bytes.subarray(from, end) : unquoted(bytes, from, close, end));
      row.bounds.push(from, end);
      if (row.cells.length > INPUT_LIMITS.columns)
        checkInputLimit(
          'columns',
          row.cells.length,
          `${this.name}:${this.line}`,
          'cells in a row',
          'is it a table?',
        );
    } while (bytes[end] === this.#delimiter);
    if (!this.#isLast && end + Number(bytes[end] === CR) >= bytes.length) return undefined;
    row.next = Math.min(bytes.length, end + (bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1));
    return row;
  }

  #cellEnd(from: number): number {
    const [bytes, delimiter] = [this.#bytes, this.#delimiter];
    let at = from;
    while (at < bytes.length && bytes[at] !== delimiter && bytes[at] !== LF && bytes[at] !== CR) at++;
    return at;
  }
}

/** The rows of a stream, a chunk's worth at a time. */
export async function* delimitedRows(
  chunks: Chunks,
  dialect: Dialect,
  context: ReadContext,
): AsyncGenerator<SheetRow[]> {
  const { name, hint } = context;
  const utf8 = new Utf8Checker();
  const splitter = new RowSplitter(dialect, name, (line, isJoined) => {
    const message = isJoined
      ? say`a quote joins several lines into one row; if they are rows, double the quote, or give ${hint('format', 'lines')}`
      : say`the lines between two quotes are read as rows, since each has all the cells; if they are one row, give ${{ option: 'quotedTsv' }}`;
    context.warnOfRecord('DOUBTFUL_QUOTES', `line ${line}`, () => say`${name}:${line}: ${message}`);
  });
  let held: Uint8Array[] = [];
  let [offset, heldBytes, unfinishedBytes] = [0, 0, 0];
  const split = (isLast: boolean): SheetRow[] => {
    const bytes = held.length === 1 ? held[0] : concat(Uint8Array, held);
    const { rows, used } = splitter.split(bytes, offset, isLast);
    held = used < bytes.length ? [bytes.subarray(used)] : [];
    offset += used;
    heldBytes = unfinishedBytes = bytes.length - used;
    checkInputLimit(
      'rowBytes',
      heldBytes,
      `${name}:${splitter.line}`,
      'bytes in a row',
      'is a quote left open?',
    );
    return rows;
  };
  for await (const chunk of chunks) {
    if (!utf8.accepts(chunk)) context.notUtf8();
    held.push(chunk);
    heldBytes += chunk.length;
    // A long row is scanned again only when it has doubled, which keeps the time linear.
    if (heldBytes >= Math.min(2 * unfinishedBytes, INPUT_LIMITS.rowBytes)) yield split(false);
  }
  if (!utf8.complete) context.notUtf8();
  yield split(true);
  if (heldBytes === 0) return;
  const advice = say`is the file cut short? If not, double the quote, or give ${hint('format', 'lines')}`;
  throw new BdError(
    'BAD_TABLE',
    say`${name}:${splitter.line}: a quote in this row is never closed; ${advice}`,
  );
}
