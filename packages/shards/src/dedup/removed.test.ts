import { existsSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { bytes, checkProperty, codedError, latin1, randomText, temporaryFolder } from '@bd-anchors/oracles';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { jsonl, randomTexts, run, SAID } from './test-support';

const rowsIn = (report) =>
  String(report)
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

async function runWithReport(files, input, options, report = 'removed.jsonl') {
  const folder = temporaryFolder(files);
  const done = await run(folder, input, input.replace('in', 'out'), {
    removed: `${folder}/${report}`,
    ...options,
  });
  const rows = rowsIn(report.endsWith('.gz') ? gunzipSync(done.read(report)) : done.read(report));
  return { ...done, rows: rows.map((row) => ({ ...row, file: row.file.replace(`${folder}/`, '') })) };
}

const settings = fc.constantFrom(
  {},
  { cutAt: 'word' },
  { cutAt: 'line' },
  { dropAbove: 0.3 },
  { alphabet: 'prose' },
  { whole: true, minLength: undefined },
);

test('the input without the reported spans is the output', () =>
  checkProperty(40, [fc.nat(), settings], async (seed, options) => {
    const texts = randomTexts(seed, 'abé語 \n"', 30);
    const { rows, read, totals } = await runWithReport({ 'in.jsonl': jsonl(...texts) }, 'in.jsonl', options);
    const left = texts.flatMap((text, i) => {
      const [letters, own] = [Buffer.from(text), rows.filter(({ record }) => record === String(i + 1))];
      for (const { start, end, text: removed } of own)
        expect(removed).toBe(String(letters.subarray(start, end)));
      const rest = letters.filter((_, at) => !own.some(({ start, end }) => start <= at && at < end));
      return rest.length > 0 ? String(rest) : [];
    });
    expect(String(read())).toBe(jsonl(...left));
    expect(rows.reduce((sum, { start, end }) => sum + end - start, 0)).toBe(
      totals.cutBytes + totals.droppedBytes,
    );
  }));

test('rows name their file, also where a cut spans many batches', async () => {
  const long = latin1(randomText(1_500_000, 'abcdefgh'));
  const files = { 'in/a.txt': `${long} ${SAID}`, 'in/b.txt': '', 'in/c.txt': `<${long}>`, 'in/d.txt': SAID };
  const { rows } = await runWithReport(files, 'in', {}, 'removed.jsonl.gz');
  expect(rows.map(({ file, start, end, text }) => [file, start, end, text === long || text])).toEqual([
    ['in/c.txt', 1, 1_500_001, true],
    ['in/d.txt', 0, SAID.length, SAID],
  ]);
});

test('the query is the one with the longest match, even if a cut is shorter than a window', async () => {
  const against = [
    { name: 'shares a part', letters: `${SAID}!` },
    { name: 'shares most', letters: `${SAID} over the dog` },
    { name: 'short', letters: 'why?' },
    { name: 'same again', letters: 'why?' },
  ];
  const files = { 'in.jsonl': jsonl(`x${SAID} over the dogs`, 'clean', `oh why? x${SAID}y`) };
  const found = async (options) =>
    (await runWithReport(files, 'in.jsonl', { against, ...options })).rows.map(({ record, text, query }) => [
      record,
      text,
      query,
    ]);
  expect(await found({ cutAt: 'word', shortQueries: true })).toEqual([
    ['1', 'quick brown fox jumps over the ', 'shares most'],
    ['3', 'why?', 'short'],
    ['3', 'quick brown fox ', 'shares a part'],
  ]);
  expect((await found({ dropAbove: 0 })).map(([record, , query]) => [record, query])).toEqual([
    ['1', 'shares most'],
    ['3', 'shares a part'],
  ]);
  expect(
    await found({ whole: true, minLength: undefined, alphabet: 'prose', against: ['a', 'Clean.'] }),
  ).toEqual([['2', 'clean', '2']]);
});

test('a read is blamed on a query of its other strand', async () => {
  const files = { 'in.fa': `>r\nGG${'ACCGT'.repeat(6)}\n` };
  const options = { against: [bytes('TTTT'), bytes('acggt'.repeat(6))], dropAbove: 0.5 };
  expect((await runWithReport(files, 'in.fa', options)).rows).toMatchObject([
    { record: 'r', start: 0, end: 32, query: '2' },
  ]);
});

test.each([
  ['in.jsonl', 'in.jsonl', /is also an input/],
  ['in.jsonl', 'out.jsonl', /names the output/],
  ['in', 'out/removed.jsonl', /lies within it/],
  ['in', 'in/removed.jsonl', /lies within the input/],
])('for %s, a report at %s is refused before any work', async (input, report, message) => {
  const folder = temporaryFolder({ 'in.jsonl': jsonl('a'), 'in/a.txt': 'a' });
  const output = input.replace('in', 'out');
  await expect(run(folder, input, output, { removed: `${folder}/${report}` })).rejects.toThrow(
    codedError('BAD_ARGUMENT', message),
  );
  expect(existsSync(`${folder}/${output}`)).toBe(false);
});
