// The cells of an xlsx file, as ECMA-376 lays them out.
import type { ByteRanges } from '../bytes/byte-stream';
import type { ReadContext } from '../context';
import { checkInputLimit } from '../input-limits';
import { daysText, type NumberKind, numeralText, readNumberKinds } from './cell-types';
import type { Sheet, SheetRow } from './sheet';
import { damagedWorkbook, type XmlHandlers, XmlParts } from './xml-parts';

/** Gathers the text of a string or a value, without the phonetic hints that Japanese Excel adds. */
class TextGatherer {
  #text: string | undefined;
  #isInText = false;
  #isInHint = false;

  enter(tag: string, isOpening: boolean): void {
    if (tag === 'rPh') this.#isInHint = isOpening;
    if (tag === 't' || tag === 'v') this.#isInText = isOpening && !this.#isInHint;
  }

  readonly add = (text: string): void => {
    if (this.#isInText) this.#text = (this.#text ?? '') + text;
  };

  /** Returns the text and clears it. Control characters, which are stored as `_xHHHH_`, are decoded. */
  take(): string | undefined {
    const text = this.#text;
    this.#text = undefined;
    return text?.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  }
}

/** The relationships of an XML part: the paths that it links to, by id and by the last word of their type. */
async function linksOf(parts: XmlParts, path: string): Promise<Map<string, string>> {
  const links = new Map<string, string>();
  await parts.parseAll(path.replace(/[^/]*$/, '_rels/$&.rels'), {
    open(tag, { Id = '', Type = '', Target = '' }) {
      if (tag !== 'Relationship') return;
      const target = decodeURIComponent(new URL(Target, `file:///${path}`).pathname.slice(1));
      links.set(Id, target).set(`type ${Type.slice(Type.lastIndexOf('/') + 1)}`, target);
    },
  });
  return links;
}

async function sharedStrings(parts: XmlParts, path: string | undefined): Promise<string[]> {
  const strings: string[] = [];
  const gatherer = new TextGatherer();
  const close = (tag: string): void => {
    gatherer.enter(tag, false);
    if (tag === 'si') strings.push(gatherer.take() ?? '');
  };
  if (path)
    await parts.parseAll(path, { open: (tag) => gatherer.enter(tag, true), text: gatherer.add, close });
  return strings;
}

/** The column of a cell reference, from 0: `C7` is in column 2. */
function columnOf(reference: string): number {
  const letters = /^[A-Z]*/.exec(reference)?.[0] ?? '';
  return [...letters].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0) - 1;
}

/** What the cells of all sheets refer to. */
interface Shared {
  strings: string[];
  /** What a number means, indexed by the cell's style. */
  numberKinds: NumberKind[];
  calendar: 1900 | 1904;
}

/** A cell's text, from its type, its style and what it stores; and whether it is a truth value or a date. */
function valueOf(
  { type, style }: { type: string; style: number },
  stored: string,
  { strings, numberKinds, calendar }: Shared,
): [text: string | undefined, type?: 'boolean' | 'date'] {
  if (type === 's') return [strings[Number(stored)]];
  if (type === 'b') return [/^(1|true)$/.test(stored) ? 'TRUE' : 'FALSE', 'boolean'];
  if (type === 'd') return [stored, 'date'];
  if (type !== 'n') return [stored];
  const date = daysText(Number(stored), numberKinds[style] ?? 'number', calendar);
  return date === undefined ? [numeralText(stored)] : [date, 'date'];
}

/** Adds a worksheet's rows to `rows`. */
function sheetHandlers(rows: SheetRow[], shared: Shared, name: string, context: ReadContext): XmlHandlers {
  const gatherer = new TextGatherer();
  let row: SheetRow = { cells: [], number: 0, line: 0 };
  let cell = { column: -1, type: '', style: 0, reference: '', hasFormula: false };

  function closeCell(): void {
    const stored = gatherer.take();
    if (stored === undefined && cell.hasFormula && cell.type !== 'str') {
      const problem = `the formula in ${cell.reference} has no saved value; open and save the workbook in a spreadsheet`;
      context.warnOfRecord('NO_LETTERS', cell.reference, () => `${name}: ${problem}`);
    }
    const [text, type] = stored ? valueOf(cell, stored, shared) : [''];
    if (text === undefined) throw new Error(`cell ${cell.reference} points to no string`);
    checkInputLimit('columns', cell.column, `${name}:${row.line}`, 'cells in a row', 'save it as CSV');
    if (text !== '') row.cells[cell.column] = text;
    if (type) (row.types ??= [])[cell.column] = type;
  }

  return {
    open(tag, { r: reference, t: type = 'n', s: style = '0' }) {
      gatherer.enter(tag, true);
      if (tag === 'f') cell.hasFormula = true;
      if (tag === 'c') {
        gatherer.take();
        cell = {
          column: reference ? columnOf(reference) : cell.column + 1,
          type,
          style: Number(style),
          reference: reference ?? '',
          hasFormula: false,
        };
      } else if (tag === 'row') {
        const number = Number(reference) || row.number + 1;
        row = { cells: [], number, line: number };
        cell.column = -1;
      }
    },
    text: gatherer.add,
    close(tag) {
      gatherer.enter(tag, false);
      if (tag === 'c') closeCell();
      else if (tag === 'row') rows.push(row);
    },
  };
}

export async function* sheetsOf(ranges: ByteRanges, context: ReadContext): AsyncGenerator<Sheet> {
  async function* rowsOf(
    parts: XmlParts,
    path: string,
    shared: Shared,
    name: string,
  ): AsyncGenerator<SheetRow[]> {
    const rows: SheetRow[] = [];
    const steps = parts.parse(path, sheetHandlers(rows, shared, name, context));
    try {
      while (!(await steps.next()).done) yield rows.splice(0);
    } catch (error) {
      throw damagedWorkbook(name, error);
    } finally {
      await steps.return(undefined);
    }
  }

  try {
    const parts = await XmlParts.open(ranges, context.name);
    const workbook = (await linksOf(parts, '')).get('type officeDocument') ?? 'xl/workbook.xml';
    const links = await linksOf(parts, workbook);
    const sheets: { title: string; path: string }[] = [];
    let calendar: Shared['calendar'] = 1900;
    await parts.parseAll(workbook, {
      open(tag, { name = '', id = '', date1904 }) {
        if (tag === 'sheet') sheets.push({ title: name, path: links.get(id) ?? name });
        if (tag === 'workbookPr' && (date1904 === '1' || date1904 === 'true')) calendar = 1904;
      },
    });
    if (sheets.length === 0) throw new Error('it has no sheet');
    const strings = await sharedStrings(parts, links.get('type sharedStrings'));
    const numberKinds = await readNumberKinds(parts, links.get('type styles'));
    for (const { title, path } of sheets) {
      const name = sheets.length > 1 ? `${context.name}[${title}]` : context.name;
      yield { name, rows: rowsOf(parts, path, { strings, numberKinds, calendar }, name) };
    }
  } catch (error) {
    throw damagedWorkbook(context.name, error);
  }
}
