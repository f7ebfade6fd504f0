import { buildCollection } from '@bd-anchors/shards';
import {
  bytes,
  checkProperty,
  cutIntoRecords,
  latin1,
  locateByScan,
  matchByBruteForce,
  randomText,
  seededRandom,
} from '@bd-anchors/oracles';
import { spoolInMemory } from '@bd-anchors/repeats/internal';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { jsonl, run, SAID } from './dedup/test-support';
import { ShortQueryScan } from './repeats/short-query-scan';

const LETTERS = { dna: 'AACcGTN', text: 'ab' };
const MIN_LENGTH = 9;

function example(alphabet, seed) {
  const [text, random] = [randomText(400, LETTERS[alphabet], seed), seededRandom(seed)];
  const queries = Array.from({ length: 8 }, () => text.subarray(random(380)).subarray(0, random(14)));
  return { records: cutIntoRecords(text, 1 + random(30), seed), queries };
}

function wholeHits(records, query, alphabet) {
  const isShort =
    query.length > 0 && query.length < MIN_LENGTH && !(alphabet === 'dna' && latin1(query).includes('N'));
  return isShort ? locateByScan(records, query, { alphabet }) : [];
}

const alphabets = fc.constantFrom('dna', 'text');

test('match finds a short query where it occurs whole, and a long one as ever', () =>
  checkProperty(
    60,
    [alphabets, fc.nat(), fc.integer({ min: 2, max: MIN_LENGTH })],
    async (alphabet, seed, indexed) => {
      const { records, queries } = example(alphabet, seed);
      const collection = await buildCollection(records, {
        alphabet,
        minLength: indexed,
        shardSize: seed % 2 ? 100 : 1e6,
        threads: 1,
      });
      const options = { minLength: MIN_LENGTH, shortQueries: true };
      const expected = queries.map((query) => [
        ...wholeHits(records, query, alphabet).map((hit) => ({
          queryStart: 0,
          queryEnd: query.length,
          ...hit,
        })),
        ...matchByBruteForce(records, query, { alphabet, minLength: MIN_LENGTH }),
      ]);
      for (const [i, query] of queries.entries())
        expect(await collection.match(query, options)).toEqual(expected[i]);
      const { counts, covered, offsets } = await collection.matchBatch(queries, { ...options, maxHits: 2 });
      expect([...counts]).toEqual(expected.map(({ length }) => length));
      expect(offsets.at(-1)).toBe(expected.flatMap((rows) => rows.slice(0, 2)).length);
      const coverage = queries.map(
        (query, i) =>
          query.filter((_, at) => expected[i].some((row) => row.queryStart <= at && at < row.queryEnd))
            .length,
      );
      expect([...covered]).toEqual(coverage);
      const matched = queries.filter(({ length }, i) => coverage[i] > 0.75 * length).length;
      expect(await collection.matchTotals(queries, { ...options, above: 0.75 })).toEqual({
        queries: 8,
        matched,
        share: matched / 8,
      });
    },
  ));

test('under a memory limit, the many matches of a short query come in pages', async () => {
  const records = [randomText(500_000, 'AT'), randomText(300_000, 'AT', 2)];
  const collection = await buildCollection(records, {
    alphabet: 'dna',
    shardSize: 1,
    threads: 1,
    maxMemory: 2.8e8,
  });
  onTestFinished(() => collection.close());
  const parts = [];
  for await (const part of collection.matchInParts(['AT'], { shortQueries: true, split: true }))
    parts.push(part);
  const hits = await collection.locateBatch(['AT']);
  expect(parts.length).toBeGreaterThan(3);
  for (const column of ['record', 'start', 'strand'])
    expect(parts.map((part) => part[column].join()).join() === hits[column].join(), column).toBe(true);
});

test('in prose, a query is short by its folded letters', async () => {
  const collection = await buildCollection(['So: what is\nlove?'], { alphabet: 'prose', minLength: 14 });
  expect(await collection.match('"What is love?!"', { shortQueries: true })).toEqual([
    { queryStart: 1, queryEnd: 13, record: '1', start: 4, end: 16, strand: '+' },
  ]);
});

test('the scan of a stream marks each occurrence, wherever its blocks end', () =>
  checkProperty(
    100,
    [alphabets, fc.nat(), fc.integer({ min: 1, max: 90 })],
    (alphabet, seed, blockLetters) => {
      const { records, queries } = example(alphabet, seed);
      const scan = new ShortQueryScan(
        { alphabet, minLength: MIN_LENGTH, bothStrands: alphabet === 'dna' },
        spoolInMemory(),
        blockLetters,
      );
      const add = (letters) => {
        for (let from = 0; from < letters.length; from += 5) scan.append(letters.subarray(from, from + 5));
        scan.endRecord();
      };
      queries.forEach(add);
      scan.endReference();
      for (const { letters } of records) add(letters);
      const marked = new Uint8Array(400);
      for (const [from, to] of scan.stretches()) marked.fill(1, from, to);
      const expected = records.flatMap((record) => {
        const own = new Uint8Array(record.letters.length);
        for (const { start, end } of queries.flatMap((query) => wholeHits([record], query, alphabet)))
          own.fill(1, start, end);
        return [...own];
      });
      expect([...marked]).toEqual(expected);
    },
  ));

test.each([
  [jsonl(`a ${SAID}Why? b`, 'why', 'Why?'), {}, jsonl('a  b', 'why')],
  [jsonl('Why?', 'So... WHY not?', 'whey'), { alphabet: 'prose' }, jsonl('So...  not?', 'whey')],
  [jsonl('Why?', 'Why? Because.', 'Why? Oh'), { dropAbove: 0.5 }, jsonl('Why? Because.')],
  [
    '{"text":["the quick brown fox","Why? jumps"]}\n',
    { against: ['the quick brown fox\nWhy? j', 'Why?'] },
    '{"text":["","umps"]}\n',
  ],
  ['{"text":["Why?","no: Why?"]}\n', {}, '{"text":["","no: "]}\n'],
])('dedup takes short queries out of %j', async (input, options, output) => {
  const { read } = await run({ 'in.jsonl': input }, 'in.jsonl', 'out.jsonl', {
    against: [SAID, bytes('Why?')],
    shortQueries: true,
    ...options,
  });
  expect(String(read())).toBe(output);
});
