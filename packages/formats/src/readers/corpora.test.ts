import { checkProperty, codedError } from '@bd-anchors/oracles';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cutAtRandom, raw, read, savedForms, utf8 } from '../test-support';

const BODY = { field: 'body' };
const QUERIES = { queries: true, alphabet: 'text', fallback: 'lines' };

test.each([
  [
    'an array, with a field',
    '[\n {"id": "a", "body": "x]\\"}"},\n {"body": "y"}\n]\n',
    BODY,
    'json',
    ['a=x]"}', '2=y'],
  ],
  ['an array of queries', '[{"text":"x"}]\n', QUERIES, 'json', ['1=x']],
  ['an array of strings', '[\n"x",\n"y\\n"\n]', { ...QUERIES, name: 'q.json' }, 'json', ['1=x', '2=y\n']],
  ['an array named as JSONL', '[{"text":"x"}]', { name: 'a.jsonl' }, 'json', ['1=x']],
  ['objects as jq prints them', '{\n "body": "x"\n}\n{\n "body": "y"\n}\n', BODY, 'json', ['1=x', '2=y']],
  ['commas', 'id,body\na,"x,""y"""\n\n,z\n', BODY, 'csv', ['a=x,"y"', '2=z']],
  [
    'semicolons below a title',
    'sep=;\nExport;\n;\nID; Body \na;1,5\n',
    { ...BODY, name: 'x.csv' },
    'csv',
    ['a=1,5'],
  ],
  [
    'tabs without quoting',
    'body\tn\n5" disk, "new"\t1\n"Hi" she said\t2\n',
    BODY,
    'csv',
    ['1=5" disk, "new"', '2="Hi" she said'],
  ],
  ['one column', 'body\nx\n"y,z"\n', { ...BODY, name: 'x.csv' }, 'csv', ['1=x', '2=y,z']],
  ['lines that start with the field', 'body\nx\n', { ...QUERIES, ...BODY }, 'lines', ['1=body', '2=x']],
  [
    'quotes that open in one row and close in another',
    'id\tbody\na\t"x\nb\ty\nc\t5" z\nd\t"""q"""\n',
    BODY,
    'csv',
    ['a="x', 'b=y', 'c=5" z', 'd="q"'],
  ],
  [
    'delimiters at the ends of rows, and a line of spaces',
    'id,body\na,x,\n  \nb,y,\n',
    BODY,
    'csv',
    ['a=x', 'b=y'],
  ],
  ['NaN, as Python writes it', '[{"body":"NaN \\" NaN","score":NaN}]', BODY, 'json', ['1=NaN " NaN']],
  ['a stated format', 'text\tk\nx,y\ta\n', { format: 'tsv', nameField: 'k' }, 'tsv', ['a=x,y']],
  ['lines that only share the flag', 'a, b\nc, d\n', { ...QUERIES, ...BODY }, 'lines', ['1=a, b', '2=c, d']],
])('%s, however it is saved', async (_title, text, options, format, records) => {
  for (const form of savedForms(text))
    expect(await read(form, options)).toMatchObject({ format, records, warnings: [] });
});

test.each([
  ['doc.body', { doc: { body: 'x' } }, 'x'],
  ['doc.body', { doc: { body: 'x' }, 'doc.body': 'flat' }, 'flat'],
  ['a.b.c', { 'a.b': { c: 'x' } }, 'x'],
  ['m[].c', { m: [{ c: 'x' }, { tool: 1 }, { c: null }, { c: 'y' }] }, 'x\ny'],
  ['m[].c[].t', { m: [{ c: [{ t: 'x' }, { t: 'y' }] }, { c: [{ t: 'z' }] }] }, 'x\ny\nz'],
  ['m[].c', { m: [{ c: 'x' }, { c: [{ type: 'image' }, { type: 'text', text: 'y' }] }] }, 'x\ny'],
  ['m[].c[].text', { m: [{ c: 'x' }, { c: [{ type: 'text', text: 'y' }] }] }, 'x\ny'],
  ['m[1]', { m: ['x', 'y'] }, 'y'],
  ['m', { m: ['x', 'y'] }, 'x\ny'],
  ['m[].c', { m: [] }, ''],
  ['é.t', { é: { t: '\ufffd' } }, utf8('\ufffd')],
])('the path %s in %j', async (field, row, letters) => {
  const options = { field, nameField: 'meta.key', format: 'jsonl' };
  const found = await read(JSON.stringify({ ...row, meta: { key: 'k' } }), options);
  expect(found).toMatchObject({ records: [`k=${letters}`], warnings: [] });
});

test.each([
  ['[{"text":"x"}]', {}, 'DOUBTFUL_FORMAT', /`format: 'json'`/],
  ['id,text\n1,x\n', {}, 'DOUBTFUL_FORMAT', /`format: 'csv'`/],
  ['id\tq\n1\tx\n', QUERIES, 'DOUBTFUL_FORMAT', /`format: 'csv'`.*`field`/],
  ['{"data": [{"text":"x"}]}', QUERIES, 'DOUBTFUL_FORMAT', /`format: 'json'`/],
  ['{"text":null}\n{"text":"x"}\n{"text":null}\n', {}, 'NO_LETTERS', /null.*2 records in all: 1, 3/],
  ['{"text":"x"}\n', { nameField: 'key' }, 'NO_NAME', /no "key"/],
  ['{"text":"e\\u0301"}\n', {}, 'DECOMPOSED_ACCENTS', /NFD.*uconv/],
  ['한글'.normalize('NFD'), {}, 'DECOMPOSED_ACCENTS', /NFD/],
  ['が'.normalize('NFD'), QUERIES, 'DECOMPOSED_ACCENTS', /NFD/],
  ['日本語', { encoding: 'euc-kr' }, 'DOUBTFUL_ENCODING', /was read as UTF-8/],
  ['body,body\nx,y\n', BODY, 'LEFT_OUT', /only the first/],
  [raw('id,body\n1,caf\xe9\n'), BODY, 'NOT_UTF8', /`encoding`/],
])('%j is warned of', async (text, options, code, message) => {
  expect(await read(text, options)).toMatchObject({
    warnings: [code],
    messages: [expect.stringMatching(message)],
  });
});

test('a mark that composes with nothing is no decomposed accent', async () => {
  expect((await read('q\u0301 é')).warnings).toEqual([]);
});

test.each([
  ['euc-kr', '\x8c\x63\xb9\xe6', '똠방'],
  ['CP949', '\x8c\x63', '똠'],
  ['big5-hkscs', '\x9d\xef\x88\x62', '嘅Ê̄'],
  ['shift_jis', '\x87\x40\x5c\x1a\x7f', '①\\\x1a\x7f'],
  ['euc-kr', utf8('a 日本語'), 'a 日本語'],
])('%s is decoded', async (encoding, encoded, text) => {
  const ascii = 'x'.repeat(2 ** 17);
  const { records } = await read(cutAtRandom(raw(ascii + encoded), 1, 2 ** 16), { encoding });
  expect(records[0].slice(`input=${ascii}`.length)).toBe(utf8(text));
});

test.each([
  ['[{"body":"x"},\n{"body":"y"', BODY, 'BAD_JSON', /^input:2: .*cut short/],
  ['[{"body":"x"},\n\n{"body":y}]', BODY, 'BAD_JSON', /^input:3: record 2 is not valid/],
  ['[{"body":"x"} {"body":"y"}]', BODY, 'BAD_JSON', /, or \] must come after 1/],
  ['[{"q":"x","m":[{"c":"y"}]}]', QUERIES, 'BAD_JSON', /it has: q, m\[\]\.c.*`field`/],
  ['{"m":[{"x":"a"}]}\n{}\n', { field: 'm[].c' }, 'BAD_JSONL', /it has: m\[\]\.x/],
  ['{"m":[{"c":"a"},{"c":[{"t":"b"}]}]}\n', { field: 'm[].c' }, 'BAD_JSONL', /no string field/],
  [`[{"body":${'['.repeat(1000)}`, BODY, 'LIMIT_EXCEEDED', /1,000 levels/],
  [`{"text":${'['.repeat(200_000)}`, {}, 'LIMIT_EXCEEDED', /1,000 levels/],
  ['id,body\n1,"x\ny"\n2,"z\n3,w\n', BODY, 'BAD_TABLE', /^input:4: a quote .* never closed/],
  ['id,body\n1,x,y\n', BODY, 'BAD_TABLE', /^input:2: 3 cells under a header of 2/],
  ['id,body\n1,x\ny\n', BODY, 'BAD_TABLE', /^input:3: 1 cells/],
  ['id,body,n\na,x, y,\nb,z,\n', BODY, 'BAD_TABLE', /^input:2: 4 cells/],
  ['id,body,type\na,x,text\nb,y,text\n', { format: 'csv' }, 'BAD_TABLE', /it has: id, body, type/],
  ['id,q\n1,x\n', { format: 'csv' }, 'BAD_TABLE', /it has: id, q.*`field`/],
  [`id,body\n${','.repeat(2 ** 21)}`, BODY, 'LIMIT_EXCEEDED', /cells in a row/],
  [raw('\xff\xff'), { encoding: 'euc-kr' }, 'BAD_ENCODING', /not valid euc-kr/],
])('refusal %#', async (text, options, code, message) => {
  await expect(read(text, options)).rejects.toThrow(codedError(code, message));
});

const quoted = (cell) => `"${cell.replaceAll('"', '""')}"`;
const WRITERS = {
  json: (rows) => JSON.stringify(rows, undefined, 1),
  csv: (rows) => ['id,text', ...rows.map(({ id, text }) => `${id},${quoted(text)}`)].join('\r\n'),
};

test.each(Object.keys(WRITERS))('%s gives back what was written, wherever chunks are cut', (format) => {
  const texts = fc.array(fc.string({ unit: fc.constantFrom(...'a"\\,;\t\r\n[]{}é😀') }), {
    minLength: 1,
    maxLength: 30,
  });
  return checkProperty(60, [texts, fc.nat()], async (all, seed) => {
    const rows = ['x'.repeat(2 ** 17), ...all].map((text, i) => ({ id: `r${i}`, text }));
    const file = Buffer.from(WRITERS[format](rows));
    const chunks = [file.subarray(0, 2 ** 17), ...cutAtRandom(file.subarray(2 ** 17), seed, 5)];
    expect((await read(chunks, { format })).records).toEqual(
      rows.map(({ id, text }) => `${id}=${utf8(text)}`),
    );
  });
});
