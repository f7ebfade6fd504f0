import { ROOT, shell, temporaryFolder, tsv } from '@bd-anchors/oracles';
import { expect, test } from 'vitest';

const rows = (...objects) => objects.map((object) => `${JSON.stringify(object)}\n`).join('');
const LONG = 'Which river rises in the Black Forest?';
const FILES = {
  'corpus.jsonl': rows(
    { id: 'quiz', text: `One. ${LONG} Two. Why is the sky blue?` },
    { id: 'other', text: 'Nothing here.' },
  ),
  'a.jsonl': rows(
    { question: LONG },
    { question: 'Why is the sky blue?' },
    { question: 'Why is the sea salty?' },
  ),
  'b.jsonl': rows(
    { prompt: `${LONG} ${'Explain. '.repeat(9)}`, question: null },
    { prompt: 'x', 'question,prompt': LONG },
  ),
  'c.csv': `question,prompt\n,${LONG}\nNothing here.,x\n`,
};
const run = (script) => shell(temporaryFolder(FILES), script);
const TOTALS = 'bda match corpus.jsonl a.jsonl b.jsonl c.csv --query-field question,prompt -l 30 --totals';

test('--totals gives a rate for each file, with the field that each row has', () => {
  const { stdout, stderr } = run(TOTALS);
  expect(stdout).toBe(
    tsv('file queries matched share', 'a.jsonl 3 1 0.3333', 'b.jsonl 2 1 0.5', 'c.csv 2 1 0.5'),
  );
  expect(stderr).toMatch(/query a.jsonl:2 is shorter than --min-length 30.*give --short-queries/);
  const more = run(`${TOTALS} --short-queries --above 0.25 --output-format jsonl`);
  expect(more.stdout).toBe(
    rows(
      { file: 'a.jsonl', queries: 3, matched: 2, share: 0.6667 },
      { file: 'b.jsonl', queries: 2, matched: 2, share: 1 },
      { file: 'c.csv', queries: 2, matched: 2, share: 1 },
    ),
  );
  expect(more.stderr.match(/warning: .*/g)).toEqual([
    expect.stringMatching(/c.csv has rows with both "question" and "prompt"/),
  ]);
});

test('a list of fields works in Parquet and in JSON', () => {
  const summary = (file, fields) =>
    run(`bda match corpus.jsonl ${ROOT}/examples/${file} --query-field ${fields} --summary`).stdout;
  expect(summary('corpus.parquet', 'prompt,text')).toBe(summary('corpus.parquet', 'text'));
  expect(summary('test.json', 'prompt,question')).toMatch(/q1\t51/);
});

test('dedup cuts short queries, and says which query each cut is for', () => {
  const { stdout } = run(
    'bda dedup corpus.jsonl --against a.jsonl --against b.jsonl --query-field question,prompt -l 30 --short-queries --qualify-names --removed r.jsonl -o out.jsonl; cat r.jsonl',
  );
  const cut = { file: 'corpus.jsonl', record: 'quiz' };
  expect(stdout).toBe(
    rows(
      { ...cut, start: 5, end: 44, text: `${LONG} `, query: 'b.jsonl:1' },
      { ...cut, start: 49, end: 69, text: 'Why is the sky blue?', query: 'a.jsonl:2' },
    ),
  );
});

test.each([
  ['match corpus.jsonl a.jsonl --above 0.2', /--above works only with --totals/],
  ['match corpus.jsonl a.jsonl --totals --above 1', /a share of at least 0 and below 1/],
  ['match corpus.jsonl a.jsonl --totals --summary', /not both/],
  ['match corpus.jsonl a.jsonl --query-field x,y', /no string field "x,y" \(it has: question\)/],
  ['dedup corpus.jsonl --short-queries -o o.jsonl', /--short-queries works only with --against/],
  ['dedup corpus.jsonl --whole -l 9 -o o.jsonl', /leave out --min-length/],
  ['dedup corpus.jsonl --against a.jsonl --removed a.jsonl -o o.jsonl', /a.jsonl is also an input/],
  ['dedup corpus.jsonl --removed - -o o.jsonl', /--removed takes the path of a file/],
])('bda %s is refused in one line', (words, message) => {
  const { status, stdout, stderr } = run(`bda ${words} -q`);
  expect([status > 0, stdout, stderr.trim().split('\n')]).toEqual([
    true,
    '',
    [expect.stringMatching(message)],
  ]);
});

test('a plain test set is a list under --whole, and is named as one query under --short-queries', () => {
  const dedup = "echo 'Nothing here.' > list.txt; bda dedup corpus.jsonl --against list.txt -o -";
  expect(run(`${dedup} --whole`).stdout).not.toMatch('Nothing');
  expect(run(`${dedup} --short-queries`).stderr).toMatch(
    /list.txt is read as one query; for one a line, give --query-format lines/,
  );
});

test('a report whose queries share their names gets a warning', () => {
  const { stderr } = run(
    'bda dedup corpus.jsonl --against a.jsonl --against b.jsonl --query-field question,prompt --removed r -o o.jsonl',
  );
  expect(stderr).toMatch(/--qualify-names/);
});

test('a merge says which index it folds again', () => {
  const [old, now] = [2, 3].map(
    (version) => `${ROOT}/packages/serialization/fixtures/v${version}-unspaced.bda`,
  );
  expect(run(`bda merge ${old} ${now} -o both.bda`).stderr).toMatch(
    /warning: \S+v2-unspaced.bda is folded again/,
  );
});
