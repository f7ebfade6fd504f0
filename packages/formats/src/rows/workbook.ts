// The cells of an xlsx file, as ECMA-376 lays them out. Numbers and dates are taken as they are stored.
import type { ByteRanges } from '../byte-stream';
import type { ReadContext } from '../context';
import { checkInputLimit } from '../input-limits';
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

  /** Control characters are stored as `_xHHHH_`. */
  take(): string | undefined {
    const text = this.#text;
    this.#text = undefined;
    return text?.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  }
}

/** The parts that a part points to: by id, and by the last word of their type. */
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

/** `C7` is in column 2. */
function columnOf(reference: string): number {
  const letters = /^[A-Z]*/.exec(reference)?.[0] ?? '';
  return [...letters].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0) - 1;
}

/** Adds a worksheet's rows to `rows`. */
function sheetHandlers(rows: SheetRow[], strings: string[], name: string, context: ReadContext): XmlHandlers {
  const gatherer = new TextGatherer();
  let row: SheetRow = { cells: [], number: 0, line: 0 };
  let cell = { column: -1, type: '', reference: '', hasFormula: false };

  function closeCell(): void {
    const stored = gatherer.take();
    if (stored === undefined && cell.hasFormula && cell.type !== 'str') {
      const problem = `the formula in ${cell.reference} has no saved value; open and save the workbook in a spreadsheet`;
      context.warnOfRecord('NO_LETTERS', cell.reference, () => `${name}: ${problem}`);
    }
    const text = cell.type === 's' && stored !== undefined ? strings[Number(stored)] : (stored ?? '');
    if (text === undefined) throw new Error(`cell ${cell.reference} points to no string`);
    checkInputLimit('columns', cell.column, `${name}:${row.line}`, 'cells in a row', 'save it as CSV');
    if (text !== '') row.cells[cell.column] = text;
  }

  return {
    open(tag, { r: reference, t: type = '' }) {
      gatherer.enter(tag, true);
      if (tag === 'f') cell.hasFormula = true;
      if (tag === 'c') {
        gatherer.take();
        cell = {
          column: reference ? columnOf(reference) : cell.column + 1,
          type,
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
    strings: string[],
    name: string,
  ): AsyncGenerator<SheetRow[]> {
    const rows: SheetRow[] = [];
    const steps = parts.parse(path, sheetHandlers(rows, strings, name, context));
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
    await parts.parseAll(workbook, {
      open: (tag, { name = '', id = '' }) =>
        tag === 'sheet' && sheets.push({ title: name, path: links.get(id) ?? name }),
    });
    if (sheets.length === 0) throw new Error('it has no sheet');
    const strings = await sharedStrings(parts, links.get('type sharedStrings'));
    for (const { title, path } of sheets) {
      const name = sheets.length > 1 ? `${context.name}[${title}]` : context.name;
      yield { name, isDelimited: false, rows: rowsOf(parts, path, strings, name) };
    }
  } catch (error) {
    throw damagedWorkbook(context.name, error);
  }
}
