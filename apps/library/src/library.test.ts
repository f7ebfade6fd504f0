import { createReadStream, readFileSync } from 'node:fs';
import { codedError, latin1, randomText, ROOT, shell, temporaryFolder } from '@bd-anchors/oracles';
import { expect, test } from 'vitest';
import {
  BdError,
  buildCollection,
  cleanPattern,
  dedup,
  openCollection,
  openRecords,
  spellMessage,
  writeCollection,
} from '../dist/index.js';

const RECORDS = [
  { name: 'one', letters: 'GATTACAGATTACACCGGT' },
  { name: '0', letters: 'TTTTGATTACA' },
  { name: 'twin', letters: 'AAAA' },
  { name: 'twin', letters: 'CCCC' },
];
const build = () => buildCollection(RECORDS, { alphabet: 'dna', minLength: 6, shardSize: 20 });

async function warningsOf(call) {
  const warnings = [];
  await call((warning) => warnings.push(warning));
  return warnings.map(({ code, hint }) => [code, hint?.option]);
}

test('`extract` takes the name in a row, or a number', async () => {
  const index = await build();
  const hits = await index.locate('GATTACA');
  expect(hits.map(({ record }) => record)).toEqual(['one', 'one', '0']);
  for (const { record, start, end } of hits)
    expect(latin1(await index.extract(record, start, end))).toBe('GATTACA');
  expect([latin1(await index.extract('0')), latin1(await index.extract(0))]).toEqual([
    RECORDS[1].letters,
    RECORDS[0].letters,
  ]);
  await expect(index.extract('twin')).rejects.toThrow('more than one record is named "twin"');
  await expect(index.extract('two')).rejects.toThrow('no record is named "two"');
});

test('a summary, a cap and an empty pattern', async () => {
  const index = await build();
  expect(await index.match('CCCGATTACATT', { summary: true, strand: 'forward' })).toEqual({
    length: 12,
    covered: 7,
    longest: 7,
  });
  expect((await index.locate('GATTACA', { maxHits: 2 })).truncated).toBe(true);
  expect((await index.locate('GATTACA', { maxHits: 3 })).truncated).toBe(false);
  await expect(index.count('')).rejects.toThrow('the pattern is empty');
});

test('a pattern is cleaned only if that is asked for', async () => {
  const [index, pasted] = [await build(), "5'-FAM-GAT TAC A-3'"];
  expect([
    cleanPattern(pasted, 'dna'),
    cleanPattern(pasted, 'text'),
    cleanPattern('1 MKV LAA', 'protein'),
  ]).toEqual(['GATTACA', pasted, 'MKVLAA']);
  expect([await index.count(pasted), await index.count(pasted, { clean: true })]).toEqual([0, 3]);
  expect(await warningsOf((onWarning) => index.countBatch([pasted], { onWarning }))).toEqual([
    ['ODD_LETTERS', 'clean'],
  ]);
  expect(() => cleanPattern(pasted)).toThrow(BdError);
});

test.each([
  ['mismatch', 'mismatches'],
  ['max_hits', 'maxHits'],
  ['Strand', 'strand'],
  ['edtis', 'edits'],
  ['maxMismatches', 'mismatches'],
  ['maxDistance', 'maxDistance'],
  ['colour', undefined],
  ['k', undefined],
])('the unknown option %s is taken for %s', async (given, meant) => {
  const index = await build();
  expect(await warningsOf((onWarning) => index.locate('GATTACA', { [given]: 1, onWarning }))).toEqual(
    meant ? [['UNKNOWN_OPTION', meant]] : [],
  );
});

test('without `onWarning`, a misspelt option is printed once, and the call goes on', () => {
  const script = `import { buildCollection } from 'bd-anchors';
    const index = await buildCollection('GATTACA', { minlength: 4 });
    console.log(await index.count('ATT', { mismatch: 1 }), await index.count('ATT', { mismatch: 1 }));`;
  const { stdout, stderr } = shell(ROOT, `"$NODE" --input-type=module <<'END'\n${script}\nEND`);
  expect(stdout).toBe('1 1\n');
  expect(stderr.match(/did you mean `\w+/g)).toEqual(['did you mean `minLength', 'did you mean `mismatches']);
});

test.each([
  ['dna', 'GATTACA', 'ACG', 'SHORT_PATTERN'],
  ['protein', 'MKVLAAGIV', 'MKVLA*', 'ODD_LETTERS'],
  ['text', 'plain words', 'cafe\u0301s', 'DECOMPOSED_ACCENTS'],
  ['prose', 'plain words', 'W!', 'SHORT_PATTERN'],
])('without `clean`, a warning about %s names its pattern', async (alphabet, text, pattern, code) => {
  const [index, warnings] = [await buildCollection(text, { alphabet, minLength: 6 }), []];
  await index.countBatch([text, pattern], { onWarning: (warning) => warnings.push(warning) });
  expect(warnings).toMatchObject([{ code, message: expect.stringMatching(/^pattern 2 /) }]);
});

test('a path that is given as a text is warned of', async () => {
  const folder = temporaryFolder({ 'a.txt': 'some words\n' });
  const [file, expected] = [`${folder}/a.txt`, [['PATH_AS_TEXT', undefined]]];
  expect(await warningsOf((onWarning) => buildCollection(file, { onWarning }))).toEqual(expected);
  expect(
    await warningsOf((onWarning) => dedup([file], `${folder}/b.txt`, { against: [file], onWarning })),
  ).toEqual(expected);
  expect(await warningsOf((onWarning) => buildCollection(`${folder}/none.txt`, { onWarning }))).toEqual([]);
});

test('a source that cannot be read is refused with advice', async () => {
  const file = `${temporaryFolder({ 'a.fa': '>a\nACGT\n' })}/a.fa`;
  const opening = openRecords(file);
  await expect(buildCollection(opening)).rejects.toThrow(codedError('BAD_ARGUMENT', /await it/));
  expect((await buildCollection(await opening)).info.letters).toBe(4);
  await expect(buildCollection(await opening)).rejects.toThrow(codedError('BAD_ARGUMENT', /open it again/));
  await expect(buildCollection(createReadStream(file))).rejects.toThrow(
    codedError('BAD_ARGUMENT', /readRecords/),
  );
  await expect(dedup([file])).rejects.toThrow(codedError('BAD_ARGUMENT', /path of the output/));
  await expect(writeCollection('ACGT')).rejects.toThrow(codedError('BAD_ARGUMENT', /path of the file/));
});

test('errors and warnings name options as data, and never as flags', async () => {
  const folder = temporaryFolder({ 'a.fa': '>a\nACGT\n', 'rows.jsonl': '{"body":"x"}\n' });
  const error = await dedup([`${folder}/a.fa`], `${folder}/b.fa`).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(BdError);
  expect(error.hint).toEqual({ option: 'dropAbove' });
  expect(error.message).toContain('give `dropAbove` with a share');
  expect(spellMessage(error, ({ option }) => `<${option}>`)).toContain('give <dropAbove> with a share');
  await expect(openCollection(`${folder}/a.fa`)).rejects.toMatchObject({ hint: { call: 'writeCollection' } });
  await expect(
    buildCollection(await openRecords(`${folder}/rows.jsonl`, { format: 'jsonl' })),
  ).rejects.toMatchObject({ hint: { option: 'field' } });
  const sources = shell(ROOT, "find packages/*/src -name '*.ts' ! -name '*test*' ! -path '*/generated/*'")
    .stdout.trim()
    .split('\n');
  const flags = readFileSync(`${ROOT}/tooling/release/api/command.txt`, 'utf8').match(/--[a-z-]+/g);
  const naming = new RegExp(`(${[...new Set(flags)].join('|')})\\b`);
  expect(sources.filter((file) => naming.test(readFileSync(`${ROOT}/${file}`, 'utf8')))).toEqual([]);
});

test('the bundle finds its worker threads', async () => {
  const text = randomText(5_000_000);
  const index = await buildCollection(text, { alphabet: 'dna', threads: 2 });
  expect(await index.locate(text.subarray(4_000_000, 4_000_080))).toEqual([
    { record: '1', start: 4_000_000, end: 4_000_080, strand: '+' },
  ]);
  await index.close();
});
