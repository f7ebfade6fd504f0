// One table of cases, through the library, the command, the server and the cluster. All give the same rows and warnings.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { BdIndex } from '@bd-anchors/bd-index';
import { Cluster } from '@bd-anchors/cluster';
import { reverseComplement } from '@bd-anchors/core-strings';
import { ApproximateIndex, Dictionary } from '@bd-anchors/edit-search';
import {
  BDA,
  bytes,
  hasProgram,
  latin1,
  randomText,
  startNats,
  startProgram,
  temporaryFolder,
} from '@bd-anchors/oracles';
import { expect, onTestFinished, test } from 'vitest';
import { openCollection, spellMessage, writeCollection } from '../dist/index.js';

const bases = latin1(randomText(3000, 'ACGT', 5));
const primer = bases.slice(100, 124);
const changed = (text, at) => text.slice(0, at) + (text[at] === 'A' ? 'C' : 'A') + text.slice(at + 1);
const pair = { forward: primer, reverse: latin1(reverseComplement(bytes(bases.slice(200, 220)))) };
const named = (prefix, list) => list.map((letters, i) => ({ name: `${prefix}${i}`, letters }));

const TEXTS = {
  genome: {
    records: named('chr', [
      bases.slice(0, 1000),
      bases.slice(1000, 2000) + primer,
      bases.slice(2000) + bases.slice(50, 250),
    ]),
    options: { alphabet: 'dna', minLength: 24 },
  },
  pages: {
    records: named('page', ['The quick, brown fox.', 'A QUICK brown\ndog']),
    options: { alphabet: 'prose', minLength: 8 },
  },
  words: {
    records: named(
      'w',
      [...'abcdefghijklm'].map((letter) => `word${letter}`).concat('cafe\u0301 au lait', 'other'),
    ),
    options: { alphabet: 'text', minLength: 4 },
  },
};

/** The text, the query, its input and options, how many rows it has (or its count), and the codes of its warnings. */
const CASES = [
  ['genome', 'count', primer, {}, 3, []],
  ['genome', 'count', `5'-${primer.slice(0, 12)} ${primer.slice(12)}-3'`, {}, 3, []],
  ['genome', 'count', changed(primer, 5), { mismatches: 1 }, 3, []],
  ['genome', 'count', `${primer.slice(0, 9)}--${primer.slice(9)}`, { dropLetters: '-' }, 3, []],
  ['genome', 'count', `${primer.slice(0, 9)}--${primer.slice(9)}`, {}, 0, ['ODD_LETTERS']],
  ['genome', 'count', `${primer.slice(0, 23)}N`, {}, 0, ['LITERAL_IUPAC']],
  ['genome', 'locate', `${primer.slice(0, 23)}N`, { degenerate: true }, 3, []],
  ['genome', 'locate', primer.slice(4), { strand: 'forward' }, 3, ['SHORT_PATTERN']],
  ['genome', 'locate', primer, { maxHits: 2 }, 2, ['ROWS_CUT']],
  ['genome', 'locate', changed(bases.slice(60, 102), 20), { edits: 1, cigar: true }, 2, ['SHORT_PIECES']],
  ['genome', 'locate', 'AC', { mismatches: 2 }, 0, ['TOO_MANY_ERRORS']],
  [
    'genome',
    'locate',
    changed(primer, 5).slice(0, 21),
    { pam: `N${primer.slice(22)}`, edits: 1, showText: 2 },
    3,
    [],
  ],
  ['genome', 'count', primer.slice(3), { pamBefore: primer.slice(0, 3) }, 3, ['SHORT_PATTERN']],
  ['genome', 'amplicons', pair, { showText: true }, 2, []],
  [
    'genome',
    'amplicons',
    { ...pair, forward: changed(primer, 5) },
    { mismatches: 1, maxHits: 1 },
    1,
    ['ROWS_CUT'],
  ],
  ['genome', 'amplicons', pair, { circular: true, cross: true }, 2, []],
  ['genome', 'amplicons', { ...pair, forward: 'A'.repeat(20) + primer }, {}, 0, ['UNBOUND_PRIMER']],
  ['genome', 'match', bases.slice(40, 160), {}, 3, []],
  ['genome', 'match', bases.slice(40, 160), { minLength: 50, maxHits: 1 }, 1, ['ROWS_CUT']],
  ['genome', 'match', primer, { minLength: 30 }, 0, ['SHORT_QUERY']],
  ['genome', 'match', primer.slice(4), { shortQueries: true }, 3, []],
  ['genome', 'nearest', primer, { k: 1 }, 1, ['MUCH_SHORTER_QUERY']],
  ['genome', 'nearest', changed(primer, 3), { k: 2, align: 'infix', strand: 'both', cigar: true }, 2, []],
  ['pages', 'locate', 'quick brown', {}, 2, []],
  ['pages', 'match', 'brown dog!', { showText: 1 }, 1, []],
  ['pages', 'count', 'Fox!', {}, 1, ['SHORT_PATTERN']],
  ['pages', 'match', 'a... dog', {}, 0, ['SHORT_QUERY']],
  ['words', 'nearest', 'word', {}, 10, []],
  ['words', 'nearest', 'word', { all: true, maxDistance: 1 }, 13, []],
  ['words', 'nearest', 'worda', { k: 2, ties: true, identity: true }, 13, []],
  ['words', 'count', 'caf\u00e9', {}, 0, ['OTHER_ACCENTS']],
  ['words', 'locate', 'word ', {}, 0, ['STRAY_SPACE']],
];

const flagOf = (option) =>
  option.length === 1 ? `-${option}` : `--${option.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
const asFlag = ({ option, value, call }) =>
  call
    ? `\`bda ${call}\``
    : [flagOf(option), option === 'dropLetters' ? `'${value}'` : value].join(' ').trim();

async function start(...args) {
  const running = await startProgram(...args);
  onTestFinished(() => running.stop());
  return running;
}

async function saveTexts() {
  const folder = temporaryFolder();
  for (const [name, { records, options }] of Object.entries(TEXTS))
    await writeCollection(records, `${folder}/${name}.bda`, {
      ...options,
      shardSize: name === 'words' ? 30 : 1500,
    });
  return folder;
}

async function askLibrary(collection, [, query, input, options]) {
  const warnings = [];
  const answer = await collection[query](input, {
    ...options,
    clean: true,
    onWarning: (warning) => warnings.push(warning),
  });
  return { answer, warnings };
}

/** The library's answers, which are held against the table. */
async function expectedAnswers(folder) {
  const answers = [];
  for (const own of CASES) {
    const collection = await openCollection(`${folder}/${own[0]}.bda`);
    const { answer, warnings } = await askLibrary(collection, own).finally(() => collection.close());
    expect([answer.length ?? answer, warnings.map(({ code }) => code)], own.join(' ')).toEqual(own.slice(4));
    answers.push({ answer, warnings });
  }
  return answers;
}

test('the command gives the rows and warnings of the library', async () => {
  const folder = await saveTexts();
  for (const [i, { answer, warnings }] of (await expectedAnswers(folder)).entries()) {
    const [text, query, input, options] = CASES[i];
    writeFileSync(`${folder}/query.txt`, `${input}\n`);
    const flags = Object.entries(options).flatMap(([option, value]) => [
      flagOf(option),
      ...(value === true ? [] : [String(value)]),
    ]);
    const primers = ['--forward', input.forward, '--reverse', input.reverse];
    const given = { count: ['-p', input], locate: ['-p', input], amplicons: primers }[query] ?? ['query.txt'];
    const args = [BDA, query, `${text}.bda`, ...given, ...flags, '--output-format', 'jsonl'];
    const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
    const rows = stdout
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line));
    const name = query === 'amplicons' ? {} : { [given[0] === '-p' ? 'pattern' : 'query']: '1' };
    expect(rows, args.join(' ')).toEqual(
      (query === 'count' ? [{ count: answer }] : answer).map((row) => ({ ...name, ...row })),
    );
    // Only the command can advise on how files are read.
    expect(stderr.replace(/, or to take a file.*/, '')).toBe(
      warnings.map((own) => `bda: warning: ${spellMessage(own, asFlag)}\n`).join(''),
    );
  }
});

test('the server gives the rows and warnings of the library', async () => {
  const folder = await saveTexts();
  const files = Object.keys(TEXTS).map((name) => `${folder}/${name}.bda`);
  const { ready } = await start([process.execPath, BDA, 'serve', ...files, '--port', '0'], /http:\S+\d/);
  for (const [i, { answer, warnings }] of (await expectedAnswers(folder)).entries()) {
    const [text, query, input, options] = CASES[i];
    const reply = await fetch(`${ready[0]}/v1/indexes/${text}/${query}`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({
        [{ count: 'patterns', locate: 'patterns', amplicons: 'pairs' }[query] ?? 'queries']: [input],
        ...options,
        clean: true,
      }),
    });
    const body = await reply.json();
    const field = { count: 'count', locate: 'hits', match: 'matches', nearest: 'neighbours' }[query];
    const products = body.results.flatMap(({ pair: name, amplicons = [] }) =>
      amplicons.map((row) => ({ pair: name, ...row })),
    );
    expect(field ? body.results[0][field] : products, CASES[i].join(' ')).toEqual(answer);
    expect(body.warnings).toEqual(warnings.map(({ code, message, hint }) => ({ code, message, hint })));
  }
});

test.skipIf(!hasProgram('nats-server'))(
  'the cluster gives the rows and warnings of the library',
  async () => {
    const folder = await saveTexts();
    const url = `nats://127.0.0.1:${await startNats()}`;
    await start([process.execPath, BDA, 'worker', '--nats', url], /ready/);
    const cluster = await Cluster.connect({ url });
    onTestFinished(() => cluster.close());
    const collections = {};
    for (const name of Object.keys(TEXTS)) {
      await cluster.push(name, `${folder}/${name}.bda`);
      collections[name] = await cluster.open(name);
    }
    for (const [i, expected] of (await expectedAnswers(folder)).entries())
      expect(await askLibrary(collections[CASES[i][0]], CASES[i]), CASES[i].join(' ')).toEqual(expected);
  },
);

test('the classes of the single packages give the rows of the library', async () => {
  const answers = await expectedAnswers(await saveTexts());
  for (const [i, [text, query, input, options]] of CASES.entries()) {
    // They search for every letter that they are given.
    if (query === 'amplicons' || input.includes('-') || options.showText) continue;
    const index = BdIndex.build(TEXTS[text].records, TEXTS[text].options);
    const hasErrors =
      'mismatches' in options || 'edits' in options || options.degenerate || options.pamBefore;
    const searcher =
      query === 'nearest' ? new Dictionary(index) : hasErrors ? new ApproximateIndex(index) : index;
    const [own, { answer }] = [searcher[query](input, options), answers[i]];
    if (query === 'count') expect(own).toBe(answer);
    else
      expect(
        own.map((row, at) => ({
          ...row,
          rank: at + 1,
          identity: row.identity && Number(row.identity.toFixed(2)),
        })),
        CASES[i].join(' '),
      ).toMatchObject(answer);
  }
});
