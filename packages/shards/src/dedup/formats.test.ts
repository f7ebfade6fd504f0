// The one rule of `dedup`: whatever it was not asked to cut comes out as it went in.
import { checkProperty, codedError, hasProgram, shell, temporaryFolder } from '@bd-anchors/oracles';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { jsonl, randomTexts, run, SAID, textsLeft } from './test-support';

const PROSE = 'abcdefgh é語😀,;\t"\\\n\r';
const quoted = (cell) => `"${cell.replaceAll('"', '""')}"`;
const escaped = (text) =>
  JSON.stringify(text).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
const object = ({ id, text }) =>
  `{ "n":1.50,"id": 1234567890123456789${id}, "text" : ${escaped(text)}, "x":[{}]}`;
const wrapped = (text, end) => text.replace(/.{1,25}/g, `$&${end}`);

/** Each writes rows in a way of its own. `python` gives the texts of `file`, as an independent reader sees them. */
const FORMATS = {
  jsonl: {
    write: (rows, end) => end + rows.map((row) => object(row) + end).join(''),
    python: "[json.loads(line)['text'] for line in file if line.strip()]",
  },
  json: {
    write: (rows, end) => ` [${end}${rows.map(object).join(` ,${end}`)}${end}]`,
    options: { field: 'text' },
    python: "[row['text'] for row in json.load(file)]",
  },
  'nested.json': {
    write: (rows, end) =>
      `{"v":1e2,"data":[${[0, 1].map(
        (half) =>
          `{"qas":[ ${rows
            .filter(({ id }) => Number(id > 4) === half)
            .map(object)
            .join(`,${end}`)} ]}`,
      )}]}`,
    options: { rows: 'data[].qas' },
    python: "[row['text'] for part in json.load(file)['data'] for row in part['qas']]",
  },
  csv: {
    write: (rows, end) =>
      `id,text,note${end}${rows.map(({ id, text }) => `00${id},${quoted(text)},"Hi" he said${end}`).join('')}`,
    options: { field: 'text' },
    python: "[row['text'] for row in csv.DictReader(file)]",
  },
  'headerless.csv': {
    write: (rows, end) => rows.map(({ id, text }) => `${quoted(text)};1,${id};${end}`).join(''),
    options: { field: '#1' },
    python: "[row[0] for row in csv.reader(file, delimiter=';')]",
  },
  tsv: {
    characters: 'abcdefgh é語😀,;\\',
    write: (rows, end) =>
      `note\ttext${end}${rows.map(({ id, text }) => `${id % 2 ? '"a' : '12"'} ${id}\t${text}${end}`).join('')}`,
    options: { field: 'text' },
    python: "[row['text'] for row in csv.DictReader(file, delimiter='\\t', quoting=csv.QUOTE_NONE)]",
  },
  lines: {
    characters: 'abcdefgh é語😀,;\t"\\',
    write: (rows, end) => rows.map(({ text }) => text + end).join(''),
    options: { format: 'lines' },
    python: "[line.rstrip('\\r\\n') for line in file]",
  },
  fa: {
    write: (rows, end) => rows.map(({ id, text }) => `>r${id}  a > b${end}${wrapped(text, end)}`).join(''),
    biopython: 'fasta',
  },
  fq: {
    write: (rows, end) =>
      rows
        .map(
          ({ id, text }) =>
            `@r${id} x${end}${wrapped(text, end)}+${end}${wrapped('@'.repeat(text.length), end)}`,
        )
        .join(''),
    biopython: 'fastq',
  },
  gb: {
    write: (rows, end) =>
      rows
        .map(({ id, text }) => {
          const locus = `LOCUS       ${`r${id}`.padEnd(16)} ${String(text.length).padStart(11)} bp    DNA     linear   UNK 01-JAN-1980`;
          return `${locus}${end}ORIGIN${end}${text.replace(/.{1,60}/g, (line, at) => `${String(at + 1).padStart(9)} ${line}${end}`)}//${end}`;
        })
        .join(''),
    biopython: 'genbank',
  },
  embl: {
    write: (rows, end) =>
      rows
        .map(({ id, text }) => {
          const letters = text.replace(/.{1,60}/g, (line, at) => `     ${line} ${at + line.length}${end}`);
          return `ID   X${id}; SV 1; linear; DNA; STD; UNC; ${text.length} BP.${end}XX${end}SQ   Sequence;${end}${letters}//${end}`;
        })
        .join(''),
    biopython: 'embl',
  },
};

const ENCODINGS = {
  'utf-8': (text) => Buffer.from(text),
  'utf-8-sig': (text) => Buffer.from(`\ufeff${text}`),
  'utf-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
};

const hasPython = hasProgram('Biopython', '/usr/bin/python3 -c "import Bio"');

describe.each(Object.entries(FORMATS))(
  '%s',
  (extension, { write, options, characters = PROSE, python, biopython }) => {
    async function check(seed, end, encoding, count = 12) {
      const texts = biopython
        ? randomTexts(seed, 'ACGT', count).map((text) => text.replaceAll(' ', 'A'))
        : randomTexts(seed, characters, count);
      const own = biopython ? { alphabet: 'dna', dropAbove: 0 } : options;
      const left = textsLeft(texts, own);
      const fileOf = (all) =>
        ENCODINGS[encoding](
          write(
            all.flatMap((text, id) => (text === undefined ? [] : { id, text })),
            end,
          ),
        );
      const result = await run(
        { [`in.${extension}`]: fileOf(texts) },
        `in.${extension}`,
        `out.${extension}`,
        own,
      );
      expect(result.read().toString('latin1')).toBe(fileOf(left).toString('latin1'));
      expect(result.totals.droppedRecords).toBe(left.filter((text) => text === undefined).length);
      return {
        path: `${result.folder}/out.${extension}`,
        encoding,
        texts: left.filter((text) => text !== undefined),
      };
    }

    test('keeps every other byte, and Python reads what is left', async () => {
      const written = [];
      const forms = [fc.nat(), fc.constantFrom('\n', '\r\n'), fc.constantFrom(...Object.keys(ENCODINGS))];
      await checkProperty(25, forms, async (...form) => void written.push(await check(...form)));
      if (!hasPython) return;
      const texts = python ?? `[str(record.seq) for record in SeqIO.parse(file, '${biopython}')]`;
      const folder = temporaryFolder({
        'cases.json': JSON.stringify(written),
        'read.py': `import csv, json\nfrom Bio import SeqIO
files = (open(case['path'], encoding=case['encoding'], newline=${python ? "''" : 'None'}) for case in json.load(open('cases.json')))
print(json.dumps([${texts} for file in files]))`,
      });
      const { stdout, stderr } = shell(folder, '/usr/bin/python3 -W ignore read.py');
      expect(JSON.parse(stdout || 'null'), stderr).toEqual(written.map((one) => one.texts));
    });

    test('does so across the chunks in which a file is read', () => check(1, '\r\n', 'utf-8', 4000));
  },
);

test.each([
  ['a line whose earlier copy has no line end', 'line', [`1\n${SAID}`, `2!\r\n${SAID}\r\n3`], '2!\r\n3'],
  ['a first line whose earlier copy is no line', 'line', [`<${SAID}>`, `${SAID}\n\n3`], '\n3'],
  ['no part of a line', 'line', [SAID, `${SAID}.\n3`], `${SAID}.\n3`],
  ['a line of prose with its punctuation', 'line', [SAID, `2\n« ${SAID}! »\n- 3`], '2\n- 3', 'prose'],
  ['Chinese characters', 'word', ['春渡船每天清晨从北边的码头夏', '一渡船每天清晨从北边的码头二'], '一二'],
  [
    'a word before a Chinese character',
    'word',
    ['x漢 alpha beta gamma delta x', 'new漢 alpha beta gamma delta york'],
    'new york',
  ],
  [
    'a word after one',
    'word',
    ['x漢 alpha beta gamma delta 字x', 'new漢 alpha beta gamma delta 字york'],
    'new字york',
  ],
  ['Thai letters with their marks', 'word', ['กเรือข้ามฟากออกจากท่า', 'ขเรือข้ามฟากออกจากท้อ'], 'ขท้อ'],
  [
    'no part of a Latin word among kana',
    'word',
    ['abcはふねがあさはやくでますdef', 'xbcはふねがあさはやくでますdey'],
    'xbcすdey',
  ],
  [
    'no part of a Korean word',
    'word',
    ['가배는 매일 새벽에 북쪽 부두를', '나배는 매일 새벽에 북쪽 부두에'],
    '나배는 부두에',
  ],
  ['all of a record that would be left blank', 'character', [SAID, `\u3000${SAID}\r\n`], undefined],
])('a cut takes %s', async (_title, cutAt, texts, left, alphabet) => {
  const { read } = await run({ 'in.jsonl': jsonl(...texts) }, 'in.jsonl', 'out', { cutAt, alphabet });
  expect(read().toString()).toBe(jsonl(texts[0], ...(left === undefined ? [] : [left])));
});

test.each(['text', 'prose'])(
  'in %s, a value is cut only where a window of its own letters is marked',
  async (alphabet) => {
    const chat = (...turns) => `${JSON.stringify({ m: turns.map((c) => ({ c })) })}\n`;
    const chats =
      chat(SAID, 'Why is ice cold?') + chat(SAID, 'Why do leaves fall?') + chat(SAID, 'Why is ice cold?');
    const { read, warnings } = await run({ 'in.jsonl': chats }, 'in.jsonl', 'out', {
      field: 'm[].c',
      alphabet,
    });
    expect(read().toString()).toBe(chat(SAID, 'Why is ice cold?') + chat('', 'Why do leaves fall?'));
    expect(warnings).toContainEqual(expect.stringMatching(/emptied 1 value .*`dropAbove`/));
  },
);

test('a cell that a cut makes start with a quote is quoted', async () => {
  const { read } = await run({ 'in.csv': `a,text\n1,${SAID}\n2,${SAID}"x` }, 'in.csv', 'out.csv', {
    field: 'text',
  });
  expect(read().toString()).toBe(`a,text\n1,${SAID}\n2,"""x"`);
});

test.each([
  ['windows-1252', '\xe9', 'é'],
  ['shift_jis', '\x8c\xea', '語'],
])(
  '%s is kept with the format, and otherwise becomes UTF-8 with a warning',
  async (encoding, stored, letter) => {
    const files = { 'in.txt': Buffer.from(`${SAID}${stored}|${SAID}!`, 'latin1') };
    const kept = await run(files, 'in.txt', 'out', { encoding, keepFormat: true });
    expect([kept.read().toString('latin1'), kept.warnings]).toEqual([`${SAID}${stored}|!`, []]);
    const { read, warnings } = await run(files, 'in.txt', 'out', { encoding });
    expect([read().toString(), warnings]).toEqual([
      `${SAID}${letter}|!`,
      [expect.stringMatching(/`keepFormat`/)],
    ]);
  },
);

test.each([
  ['out.parquet', {}, /comes out as csv or JSONL, not as parquet/],
  ['out.tsv', {}, /not as tsv/],
  ['out.jsonl', { keepFormat: true }, /stays csv/],
])('a table is not written to %s with %j', async (output, options, message) => {
  const writing = run({ 'in.csv': 'a,text\n1,x\n' }, 'in.csv', output, { field: 'text', ...options });
  await expect(writing).rejects.toThrow(codedError('BAD_ARGUMENT', message));
});

test.runIf(hasProgram('openpyxl', '/usr/bin/python3 -c "import openpyxl"')).each([1900, 1904])(
  'a workbook of the %i calendar keeps its dates and truth values in JSONL',
  async (calendar) => {
    const folder = temporaryFolder({
      'w.py': `import openpyxl, datetime as d
book = openpyxl.Workbook()
book.epoch = openpyxl.utils.datetime.CALENDAR_${calendar === 1900 ? 'WINDOWS_1900' : 'MAC_1904'}
book.active.append(['text', 'day', 'at', 'time', 'span', 'yes', 'n', 'days'])
book.active.append(['x', d.date(2024, 2, 29), d.datetime(1999, 12, 31, 23, 59, 58, 250000), d.time(7, 5), d.timedelta(hours=30), True, 1.5e20, 3])
book.active['H2'].number_format = '0 "days"'
book.save('in.xlsx')`,
    });
    expect(shell(folder, '/usr/bin/python3 w.py').stderr).toBe('');
    const { read, warnings } = await run(folder, 'in.xlsx', 'out.jsonl');
    expect(JSON.parse(read())).toEqual({
      ...{ text: 'x', day: '2024-02-29', at: '1999-12-31T23:59:58.250', time: '07:05:00', span: 'PT108000S' },
      ...{ yes: true, n: '150000000000000000000', days: '3' },
    });
    expect(warnings).toEqual([expect.stringMatching(/"day", "at", "time", "span",.*`keepFormat`/)]);
  },
);

test('a column of JSON is not put out of step with its neighbour', async () => {
  const writing = run(
    { 'in.json': JSON.stringify({ text: [SAID, SAID], label: [1, 2] }) },
    'in.json',
    'out',
    { rows: 'text' },
  );
  await expect(writing).rejects.toThrow(codedError('UNSUPPORTED_FORMAT', /beside "label"/));
});
