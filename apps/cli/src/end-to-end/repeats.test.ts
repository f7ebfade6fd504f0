import { readdirSync, readFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import {
  bytes,
  hasProgram,
  latin1,
  otherStrand,
  randomText,
  repeatsByCounting,
  ROOT,
  shell,
  temporaryFolder,
  tsv,
} from '@bd-anchors/oracles';
import { expect, test } from 'vitest';

const SAID = 'the quick brown fox jumps';
const lines = (...rows) =>
  rows.map((row) => `${typeof row === 'string' ? row : JSON.stringify(row)}\n`).join('');

/** Runs a script, and gives what it said and a way to read what it wrote. */
function run(files, script) {
  const folder = temporaryFolder(files);
  return { ...shell(folder, script), folder, read: (name) => readFileSync(`${folder}/${name}`) };
}

test('the spans are the same from a file, a pipe and an index, whatever its shards, ℓ or memory', () => {
  const dna = latin1(randomText(400_000));
  const sequences = [
    dna,
    dna.slice(500, 900) + otherStrand(dna.slice(300_000, 310_000)),
    '',
    `${'N'.repeat(99)}${'A'.repeat(99)}`,
  ];
  const records = sequences.map((letters, i) => ({ name: `r${i}`, letters: bytes(letters) }));
  const rows = repeatsByCounting(records, { minLength: 30, alphabet: 'dna', keep: 'none' }).map((row) =>
    Object.values(row).join(' '),
  );
  const { stdout, stderr } = run(
    { 'g.fa': sequences.map((letters, i) => `>r${i}\n${letters}\n`).join('') },
    `R='-q -l 30 --keep none'; bda repeats g.fa $R; cat g.fa | bda repeats - $R --max-memory 260MiB
    bda index g.fa -q -l 20 --shard-size 1 -o g.bda; bda repeats g.bda $R --load disk`,
  );
  expect([rows.length, stdout, stderr]).toEqual([4, tsv('record start end', ...rows).repeat(3), '']);
});

test.each([
  [
    'JSONL keeps all else byte for byte',
    `{"n": 1.50, "text":"${SAID}!"}\r\n\r\n{ "big":12345678901234567890, "text" : "\\u00e9\\n[${SAID.replace('q', '\\u0071')}]\\ud83d\\ude00", "x":"${SAID}" }\r\n{"text":"${SAID}"}\r\n{"text":null}`,
    'in.jsonl',
    `{"n": 1.50, "text":"${SAID}!"}\r\n\r\n{ "big":12345678901234567890, "text" : "\\u00e9\\n[]\\ud83d\\ude00", "x":"${SAID}" }\r\n{"text":null}`,
  ],
  [
    'a cut finds the text among the parts of a turn',
    lines({ m: [{ c: SAID }] }, { m: [{ c: 'B' }, { r: 1 }, { c: [{ type: 't', text: `_${SAID}_` }] }] }),
    "in.jsonl --field 'm[].c'",
    lines({ m: [{ c: SAID }] }, { m: [{ c: 'B' }, { r: 1 }, { c: [{ type: 't', text: '__' }] }] }),
  ],
  ['a cut leaves whole characters', `é${SAID}é|ɩ${SAID}è`, 'in.txt', `é${SAID}é|ɩè`],
  ['or words', `A${SAID}A B${SAID}B`, 'in.txt --cut-at word', `A${SAID}A Bthe jumpsB`],
  ['or lines', `Ax\n${SAID}\nyA\nBx\n${SAID}\nyB`, 'in.txt --cut-at line', `Ax\n${SAID}\nyA\nBx\nyB`],
  ['lines', lines(SAID, '', SAID, `<${SAID}>`), 'in.txt --format lines', lines(SAID, '', '<>')],
  ['none is kept', lines(`1${SAID}`, `2${SAID}`), 'in.txt --format lines --keep none', lines('1', '2')],
  ['few copies stay', lines(SAID, SAID), 'in.txt --format lines --min-copies 3', lines(SAID, SAID)],
  [
    'records are dropped whole',
    lines(SAID, `<${SAID}>`, `${SAID}, and 25 more letters....`),
    'in.txt --format lines --drop-above 0.5',
    lines(SAID, `${SAID}, and 25 more letters....`),
  ],
  [
    'an array stays one',
    `[{"text":"${SAID}"},\n {"text":"${SAID}"}, "<${SAID}>"]`,
    'in.json --field text',
    `[{"text":"${SAID}"}, "<>"]`,
  ],
  [
    'a table becomes JSONL',
    `id,Text,,id\n1,${SAID},,x\n2,"""${SAID}é",y,\n`,
    'in.csv --field text',
    lines({ id: '1', Text: SAID, _3: '', id_4: 'x' }, { id: '2', Text: '"é', _3: 'y', id_4: '' }),
  ],
  [
    'prose',
    lines(SAID, '« The QUICK,  brown—fox jumps! »', 'So: the quick brown fox jumps.'),
    'in.txt --format lines --alphabet prose',
    lines(SAID, 'So: .'),
  ],
  [
    'a last line of prose goes with its punctuation',
    lines(...[SAID, `Mine.\n${SAID}.`].map((text) => ({ text }))),
    'in.jsonl --alphabet prose --cut-at line',
    lines({ text: SAID }, { text: 'Mine.\n' }),
  ],
  ['bytes, if they are asked for', `\0${SAID}|${SAID}`, 'in --encoding binary', `\0${SAID}|`],
  ['a table as text, if that is asked for', `a\n${SAID}|${SAID}`, 'in.csv --format text', `a\n${SAID}|`],
  [
    'FASTA',
    ';c\n>a x\nACGTTGCAAGGC\nTTAGCCATAG>b\nctatggctaagccttgcaacgt\n>c\nAC',
    'in.fa --drop-above 0.9',
    ';c\n>a x\nACGTTGCAAGGC\nTTAGCCATAG\n>c\nAC',
  ],
  [
    'FASTQ',
    ['a', 'b'].map((name) => `@${name}\nACGTTGCAAGGCTTAGCCATAG\n+\n@IIIIIIIIII\n+IIIIIIIIII\n`).join('') +
      '@c\n\n+\n\n',
    'in.fq --drop-above 0',
    '@a\nACGTTGCAAGGCTTAGCCATAG\n+\n@IIIIIIIIII\n+IIIIIIIIII\n@c\n\n+\n\n',
  ],
])('dedup: %s', (_, input, flags, expected) => {
  const [name] = flags.split(' ');
  const { status, stdout, stderr, read } = run({ [name]: input }, `bda dedup ${flags} -l 20 -o -`);
  expect([status, stdout, read(name).toString()], stderr).toEqual([0, expected, input]);
});

test('a long text is cut across its chunks, from a pipe too', () => {
  const [first, second] = [1, 2].map((seed) => latin1(randomText(300_000, 'abcdefgh \n', seed)));
  const { stdout } = run(
    { 'in.txt': `${first}\n#${first}\n${second}` },
    'cat in.txt | bda dedup - -l 50 --cut-at line -o out.gz; gzip -dc out.gz',
  );
  expect(stdout === `${first}\n#${first.split('\n')[0]}\n${second}`).toBe(true);
});

test('GenBank loses whole entries, and Parquet keeps all its columns', () => {
  const entry = readFileSync(`${ROOT}/examples/lambda-start.gb`, 'utf8');
  const { stdout } = run(
    { 'in.gb': entry + entry },
    `bda dedup in.gb --drop-above 0.9 -o -; bda dedup ${ROOT}/examples/corpus.parquet -o -`,
  );
  expect(stdout.slice(0, entry.length)).toBe(entry);
  expect(stdout.slice(entry.length).trim().split('\n').map(JSON.parse)).toMatchObject([
    { id: 'page-1' },
    { id: 'page-2', text: expect.any(String) },
  ]);
});

test.runIf(hasProgram('zstd'))(
  'a folder gives a folder of the same shape and compression, and says what it did',
  () => {
    const files = {
      'in/a.jsonl.gz': gzipSync(lines({ text: SAID })),
      'in/b/c.jsonl.gz': gzipSync(lines({ text: `<${SAID}>` }, { text: SAID })),
      'in/d.jsonl': lines({ text: `(${SAID})` }),
      'in/e.txt': SAID,
      'in/f.zip': 'PK\x03\x04...',
    };
    const { stderr, stdout, read, folder } = run(
      files,
      'zstd -q --rm in/d.jsonl; bda dedup in -l 20 -o out/ && zstd -dc out/d.jsonl.zst',
    );
    expect(readdirSync(`${folder}/out`, { recursive: true }).sort()).toEqual([
      'a.jsonl.gz',
      'b',
      'b/c.jsonl.gz',
      'd.jsonl.zst',
      'e.txt',
      'f.zip',
    ]);
    expect([read('out/a.jsonl.gz'), gunzipSync(read('out/b/c.jsonl.gz')).toString(), stdout]).toEqual([
      files['in/a.jsonl.gz'],
      lines({ text: '<>' }),
      lines({ text: '()' }),
    ]);
    expect(stderr).toMatch(
      /lost most: in\/b\/c.jsonl.gz \(50 bytes, 96.2%\), in\/d.jsonl.zst .*\n.*read 4 records of 104 bytes; cut 50 bytes from 2 records; dropped 1 record of 25 bytes\n$/,
    );
  },
);

test('in a folder, what cuts would break is copied, a link is no copy, and permissions stay', () => {
  const twice = `${SAID}|${SAID}`;
  const whole = {
    'in/a.db': `\0${twice}`,
    'in/b.pdf': `%PDF-${twice}`,
    'in/c.json': `{"x":"${twice}"}`,
    'in/d.csv': `a,b\n"${SAID}","${SAID}"\n`,
  };
  const { stdout, stderr, read } = run(
    { ...whole, 'in/v1.txt': twice },
    'chmod 600 in/v1.txt; ln -s v1.txt in/latest.txt; bda dedup in -l 20 -o out; ls out | xargs; stat -c %a out/v1.txt',
  );
  expect(stdout).toBe('a.db b.pdf c.json d.csv v1.txt\n600\n');
  for (const [name, bytes] of Object.entries({ ...whole, 'in/v1.txt': `${SAID}|` }))
    expect(read(name.replace('in', 'out')).toString()).toBe(bytes);
  expect(stderr).toMatch(
    /not searched.*a.db.*b.pdf.*c.json.*d.csv[^]*latest.txt is the same file as in\/v1.txt/,
  );
});

test('a query of a test set that is too short to be found is warned of', () => {
  const files = { 'in.txt': SAID, 't.jsonl': lines({ text: `${SAID}......` }) };
  expect(run(files, 'bda dedup in.txt --against t.jsonl --alphabet prose -l 30 -o -').stderr).toMatch(
    /query 1 is shorter than --min-length 30/,
  );
});

test('a test set is taken out, though its lines were wrapped anew', () => {
  const files = {
    'in.jsonl': lines(
      { text: 'Q: The quick\nbrown fox\njumps.' },
      { text: 'a text of its own, twice' },
      { text: 'a text of its own, twice' },
    ),
    't.jsonl': lines({ q: SAID }),
  };
  const { stdout } = run(
    files,
    'bda dedup in.jsonl --against t.jsonl --query-field q --alphabet prose -l 20 --drop-above 0 -o -',
  );
  expect(stdout).toBe(lines({ text: 'a text of its own, twice' }).repeat(2));
});

test.each([
  ['in/a.txt -o in/a.txt', 2, /also an input/],
  ['in/a.txt -o t.txt --against t.txt', 2, /also an input/],
  ['in -o in/out', 2, /lies within the input/],
  ['in -o link/out', 2, /lies within the input/],
  ['in -o t.txt', 2, /new or empty folder/],
  ['in -o -', 2, /need a folder/],
  ['in/a.txt in/a.txt -o out', 2, /two inputs would be written/],
  ['g.fa -o out', 2, /--drop-above/],
  ['in -o out --drop-above 0.5 --cut-at word', 2, /cannot be used with/],
  ['in -o out --against t.txt --keep none', 2, /cannot be used with/],
  ['in bad.jsonl -o out', 1, /bad.jsonl:2/],
  ['t.txt -o out/', 2, /must be a file/],
  ['t.txt -o out --against t.txt --query-field a --query-field b', 2, /only once/],
  ['odd/a.db -o out', 1, /binary file.*--encoding binary/],
  ['odd/t.csv -o out', 1, /--format text/],
  ['odd/t.csv --field b -o out.xlsx', 2, /comes out as csv or JSONL/],
  ['odd --field b -o out', 2, /two inputs would be written to t.jsonl/],
])('dedup %s fails, and leaves nothing', (flags, expected, message) => {
  const files = {
    'in/a.txt': SAID,
    't.txt': SAID,
    'g.fa': '>a\nACGT\n',
    'odd/a.db': '\0',
    'odd/t.csv': 'a,b\n1,2\n',
    'odd/t.jsonl': lines({ b: SAID }),
    'bad.jsonl': lines({ text: SAID }, '{'),
  };
  const { status, stderr, folder } = run(files, `ln -s in link; bda dedup ${flags}`);
  expect([status, stderr]).toEqual([expected, expect.stringMatching(message)]);
  expect([readdirSync(folder).sort(), readdirSync(`${folder}/in`)]).toEqual([
    ['bad.jsonl', 'g.fa', 'in', 'link', 'odd', 't.txt'],
    ['a.txt'],
  ]);
});

test('prose works with every command, in the coordinates of the original', () => {
  const files = { 't.txt': '« Die STRAẞE,\nam Fluß »', 'q.txt': 'oh: strasse am FLUSS!\n' };
  const { stdout, stderr } = run(
    files,
    `bda index t.txt --alphabet prose -l 8 -q -o t.bda; bda merge t.bda -q -o m.bda; bda verify m.bda -q >/dev/null
    for command in 'locate m.bda -p Straße-am' 'locate m.bda -p strase --edits 1' 'match m.bda q.txt' 'match m.bda q.txt --summary' 'nearest m.bda q.txt' \\
      'sample t.txt --alphabet prose -l 20'; do bda $command -q | tail -1; done`,
  );
  expect([stdout, stderr]).toEqual([
    tsv('1 t.txt 7 19 +', '1 t.txt 7 15 + 1', '1 2 20 t.txt 6 25 +', '1 21 18 18', '1 1 t.txt 3', 't.txt 15'),
    '',
  ]);
});
