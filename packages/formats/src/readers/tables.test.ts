import { checkProperty, codedError, hasProgram, shell, temporaryFolder } from '@bd-anchors/oracles';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RowSplitter } from '../rows/delimited-rows';
import { cutAtRandom, read, savedForms } from '../test-support';

const COMMAS = { delimiter: ',', quotesAreSyntax: true };
const cellsOf = (rows) => rows.map(({ cells }) => cells.map((cell) => Buffer.from(cell).toString()));
const tables = (units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 40, size: 'max' });

test.runIf(hasProgram('python3'))("quotes are read as Python's csv reads them", () => {
  const texts = fc.sample(tables('aa ,,""\n\r'), { seed: 1, numRuns: 2000 });
  const script = `import csv, io, json
print(json.dumps([[row or [''] for row in csv.reader(io.StringIO(text, newline=''))] for text in json.load(open('texts'))]))`;
  const folder = temporaryFolder({ texts: JSON.stringify(texts), 'read.py': script });
  JSON.parse(shell(folder, 'python3 read.py').stdout).forEach((expected, i) => {
    const { rows, used } = new RowSplitter(COMMAS, 'input').split(Buffer.from(texts[i]), 0, true);
    // Python takes a quote that is never closed to the end, where we refuse it.
    expect(cellsOf(rows), JSON.stringify(texts[i])).toEqual(
      used < texts[i].length ? expected.slice(0, -1) : expected,
    );
  });
});

test.each([COMMAS, { delimiter: '\t', quotesAreSyntax: false }])(
  'rows of %j do not depend on where a chunk ends',
  (dialect) =>
    checkProperty(500, [tables(`aa""\n\n\r${dialect.delimiter.repeat(2)}`)], (text) => {
      const bytes = Buffer.from(text);
      const rowsCutAt = (cut) => {
        const splitter = new RowSplitter(dialect, 'input');
        const { rows, used } = splitter.split(bytes.subarray(0, cut), 0, false);
        return cellsOf([...rows, ...splitter.split(bytes.subarray(used), used, true).rows]);
      };
      for (let cut = 1; cut <= bytes.length; cut++) expect(rowsCutAt(cut)).toEqual(rowsCutAt(0));
    }),
);

const SQUAD =
  '{"v": 1,\n "data": [{"p": [{"qas": [{"id": "a", "q": "x"}, {"q": "y"}]}, {"qas": []}]},\n{"p": null}]}\n';

test.each([
  ['TSV whose quote never closes', 'text\tn\n"x\t1\ny\t2\n', { field: 'text' }, ['1="x', '2=y']],
  ['TSV whose quote closes in the next cell', 'text\tb\tc\n"x\ty"\tz\n', { field: 'text' }, ['1="x']],
  ['TSV with a quoted tab', 'text\tb\n"x\ty"\tz\n', { field: 'text' }, ['1=x\ty']],
  [
    'CSV with a stray quote',
    'id,text,n\na,"x,y","Hi" he said\nb,"Hi" she said,2\n',
    { field: 'text' },
    ['a=x,y', 'b=Hi she said'],
  ],
  ['CSV without a header', 'a,"x, y",1\nb,z,2\n', { field: '#2', nameField: '#1' }, ['a=x, y', 'b=z']],
  ['TSV without a header', 'x,y,z\t1\nu,v,w\t2\n', { field: '#1' }, ['1=x,y,z', '2=u,v,w']],
  ['a heading that looks like a number', 'id,#1\na,x\n', { field: '#1' }, ['a=x']],
  ['rows within an object', SQUAD, { rows: 'data[].p[].qas[]', field: 'q' }, ['a=x', '2=y']],
  ['rows that are strings', '{"examples": ["x", "y"]}', { rows: 'examples' }, ['1=x', '2=y']],
  [
    'rows within an array',
    '[{"a.b": [{"text": "x"}]}, {"a.b": [{"text": "y"}]}]',
    { rows: '[].a.b' },
    ['1=x', '2=y'],
  ],
  [
    'rows within lines',
    '{"r": [{"text": "x"}, {"text": "y"}]}\n{"r": [{"text": "z"}]}\n',
    { rows: 'r' },
    ['1=x', '2=y', '3=z'],
  ],
])('%s, however it is saved', async (_title, text, options, records) => {
  for (const form of savedForms(text))
    expect(await read(form, options)).toMatchObject({ records, warnings: [] });
});

test('TSV that can be read with or without its quotes says so, unless a doubled quote decides', async () => {
  const table = 'id\ttext\na\t"x\n\nb\ty\nc\t12"\n';
  expect(await read(table, { format: 'tsv' })).toMatchObject({
    records: ['a="x', 'b=y', 'c=12"'],
    messages: [expect.stringMatching(/input:2: .*`quotedTsv`/)],
  });
  expect(await read(table, { format: 'tsv', quotedTsv: true })).toMatchObject({
    records: ['a=x\n\nb\ty\nc\t12'],
    warnings: [],
  });
  expect(await read(table.replace('y', '""y""'), { format: 'tsv' })).toMatchObject({
    records: ['a=x\n\nb\t"y"\nc\t12'],
    warnings: [],
  });
});

test('a quoted cell of TSV may hold line ends, and a stray quote costs no memory', async () => {
  expect((await read('id\ttext\na\t"x\ny"\nb\tz\n', { format: 'tsv' })).records).toEqual(['a=x\ny', 'b=z']);
  const long = `id\ttext\na\t"x\n${'b\ty\n'.repeat(50_000)}`;
  expect((await read(cutAtRandom(long, 1, 999), { format: 'tsv' })).records).toHaveLength(50_001);
});

test.each([
  [
    SQUAD,
    { field: 'data[].p[].qas[].q', queries: true },
    'ONE_ROW',
    /`rows: 'data\[\].p\[\].qas\[\]'` `field: 'q'`/,
  ],
  ['id,text\na,"x\nb,5" z\n', { field: 'text' }, 'DOUBTFUL_QUOTES', /input:2: a quote joins/],
  ['text\n"x\n12"\n', { format: 'tsv' }, 'DOUBTFUL_QUOTES', /`format: 'lines'`/],
])('%j is warned of', async (text, options, code, message) => {
  expect(await read(text, options)).toMatchObject({
    warnings: [code],
    messages: [expect.stringMatching(message)],
  });
});

test.each([
  [SQUAD, { field: 'q' }, 'BAD_JSON', /give `rows: 'data\[\].p\[\].qas\[\]'` `field: 'q'`/],
  [SQUAD, { rows: 'examples' }, 'BAD_JSON', /no array at "examples" \(it has: data\[\].p\[\].qas\[\]\)/],
  ['{"r": [{"text": "x"} {"text": "y"}]}', { rows: 'r' }, 'BAD_JSON', /not valid JSON/],
  ['a,b\nc,d\n', { field: '#3', format: 'csv' }, 'BAD_TABLE', /it has: #1, #2/],
])('%j with %j is refused', async (text, options, code, message) => {
  await expect(read(text, options)).rejects.toThrow(codedError(code, message));
});
