import { mkdir, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';

/** Saved indexes of prose depend on this version, so it must never change. */
const PACKAGE = '@unicode/unicode-15.1.0';

async function load<Data>(file: string): Promise<Data> {
  const resolved = createRequire(path.resolve('package.json')).resolve(`${PACKAGE}/${file}`);
  return ((await import(pathToFileURL(resolved).href)) as { default: Data }).default;
}

/** The scripts that are written without spaces. The first three include the signs that they share, such as ー. */
const UNSPACED = [
  ...['Han', 'Hiragana', 'Katakana'].map((script) => `Script_Extensions/${script}`),
  ...['Bopomofo', 'Yi', 'Thai', 'Lao', 'Khmer', 'Myanmar', 'Tibetan', 'Tai_Tham', 'Javanese', 'Balinese'].map(
    (script) => `Script/${script}`,
  ),
];

/** The steps from each code point at which membership of some sets of characters changes to the next. */
async function edgesOf(...sets: string[]): Promise<number[]> {
  const isMember = new Uint8Array(0x110001);
  for (const set of sets)
    for (const { begin, end } of await load<{ begin: number; end: number }[]>(`${set}/ranges.mjs`))
      isMember.fill(1, begin, end);
  const edges: number[] = [];
  isMember.forEach((own, point) => own !== (isMember[point - 1] ?? 0) && edges.push(point));
  return edges.map((edge, i) => edge - (edges[i - 1] ?? 0));
}

/** Writes a module with what prose needs of the Unicode Character Database. */
export async function inlineUnicode(module: string): Promise<void> {
  const foldings = await Promise.all(
    ['C', 'F'].map((status) => load<Map<string, string>>(`Case_Folding/${status}/symbols.mjs`)),
  );
  const data = {
    unassigned: await edgesOf('General_Category/Unassigned'),
    marks: await edgesOf('General_Category/Mark'),
    inWords: await edgesOf(...['Letter', 'Mark', 'Number'].map((category) => `General_Category/${category}`)),
    ignorable: await edgesOf('Binary_Property/Default_Ignorable_Code_Point'),
    unspaced: await edgesOf(...UNSPACED),
    // Each is a character and then its folding.
    foldings: foldings.flatMap((folding) => [...folding].map((pair) => pair.join(''))).join(' '),
  };
  await mkdir(path.dirname(module), { recursive: true });
  const credit =
    '/*! From the Unicode Character Database 15.1.0, © Unicode, Inc., under https://www.unicode.org/license.txt */';
  await writeFile(
    module,
    `${credit}\nexport const UNICODE: string = ${JSON.stringify(JSON.stringify(data))};\n`,
  );
}
