import { BdError } from '@bd-anchors/core-strings';
import { bytes, guideSitesByTable, latin1, locateByTable, randomText } from '@bd-anchors/oracles';
import { expect, onTestFinished, test } from 'vitest';
import { buildCollection } from '../index';
import { openMemorySpool } from '../repeats/spools';
import { runQuery } from '../running/run-query';
import { QUERIES } from '.';
import { SpooledHits } from './spooled-hits';

// With the least budget, 20 shards and alignments, a shard may hold 1,639 rows. A stretch of the text has fewer.
const records = [
  ...[400_000, 70_000, 200_000].map((length, seed) => randomText(length, 'ACGT', seed)),
  ...Array.from({ length: 17 }, (_, seed) => randomText(30, 'ACGT', seed)),
].map((letters, i) => ({ name: `${i}`, letters }));
const cut = (count, length) =>
  Array.from({ length: count }, (_, i) =>
    latin1(records[0].letters.subarray(65_536 * (1 + (i % 6)) - i, 65_536 * (1 + (i % 6)) - i + length)),
  );

/** Each pattern's totals and rows, and what the search took. */
async function locateInParts(texts, patterns, options, { threads = 1, shardSize = 1, ...overrides } = {}) {
  const alphabet = options.alphabet ?? 'dna';
  const collection = await buildCollection(texts, { alphabet, shardSize, threads });
  onTestFinished(() => collection.close());
  const { runner } = collection.parts;
  const tasks = [];
  const ask = (shards, task, rest) => (tasks.push(task), runner.ask(shards, task, rest));
  const parts = { ...collection.parts, runner: { width: runner.width, ask }, budget: 1, ...overrides };
  const [answers, sizes] = [[], []];
  for await (const part of runQuery(parts, QUERIES.locate, patterns, {
    ...options,
    cigar: true,
    split: true,
  })) {
    sizes.push(part.start.length);
    append(answers, part);
  }
  const whole = append([], await collection.locateBatch(patterns, { ...options, cigar: true }));
  expect(JSON.stringify(answers) === JSON.stringify(whole)).toBe(true);
  expect(Math.max(...sizes)).toBeLessThan(10_000);
  const first = tasks.filter(({ input }) => !input.rangeFrom && input.from === undefined);
  return {
    answers,
    scans: first.length / collection.parts.catalogs.info.shards,
    ranges: tasks.filter(({ input }) => input.rangeFrom).length,
  };
}

function append(answers, part) {
  part.counts.forEach((count, i) => {
    if (i > 0 || !part.continues)
      answers.push({ count, least: part.leastDistance[i], second: part.secondDistance[i], rows: [] });
    for (let row = part.offsets[i]; row < part.offsets[i + 1]; row++)
      answers.at(-1).rows.push({
        record: `${part.record[row]}`,
        start: part.start[row],
        end: part.end[row],
        strand: '+-'[part.strand[row]],
        distance: part.distance[row],
        cigar: part.cigar[row],
      });
  });
  return answers;
}

test.each([
  [{ mismatches: 1 }, 9, 1],
  [{ edits: 1 }, 9, 2],
  [{ edits: 2, pam: 'NGG' }, 10, 1],
  [{ edits: 2, pamBefore: 'TV' }, 10, 1],
  [{ mismatches: 2, pamBefore: 'T' }, 10, 1],
])('more hits than can be held take one scan, with %j', async (options, length, threads) => {
  const patterns = [...cut(24, length), '', 'ACGTACGTAGCTAGCATGCATCGA'];
  const { answers, scans, ranges } = await locateInParts(records, patterns, options, { threads });
  expect(scans).toBe(1);
  expect(ranges).toBeGreaterThan(1);
  const oracle = options.pam || options.pamBefore ? guideSitesByTable : locateByTable;
  expect(answers[5].rows).toMatchObject(oracle(records, bytes(patterns[5]), { ...options, alphabet: 'dna' }));
});

test.each(['text', 'prose'])('ranges of %s may start within a character or a word', async (alphabet) => {
  const letters = (seed) =>
    [...randomText(150_000, 'abcd', seed)].map((byte) => ['é', 'Ж', '語', 'a '][byte & 3]).join('');
  const texts = [letters(1), ...Array(19).fill('Жé')];
  const patterns = Array.from({ length: 6 }, (_, i) => texts[0].slice(100 * i, 100 * i + 9));
  expect((await locateInParts(texts, patterns, { edits: 1, alphabet })).ranges).toBeGreaterThan(0);
});

test('a pattern may have more rows than a part, and a late stretch more than a range', async () => {
  const texts = records.with(2, {
    name: '2',
    letters: records[2].letters.slice().fill(0x41, 150_000, 170_000),
  });
  const patterns = ['ACGTAC', 'CCGTAGGTCA', 'AAAAAAAAAA', ...cut(12, 9), 'TTTTTTTTTT', 'GATTACAGA'];
  const { answers } = await locateInParts(texts, patterns, { mismatches: 1 });
  expect(answers[0].count).toBeGreaterThan(4096);
  expect(answers[2].count).toBeGreaterThan(19_000);
});

test('without temporary storage, the text is scanned again for the later patterns', async () => {
  const refuse = () => {
    throw new BdError('IO_ERROR', 'the disk is full');
  };
  let open = 0;
  const list = () => ({ ...openMemorySpool().list(), append: refuse });
  for (const openSpool of [undefined, () => (open++, { list, close: () => open-- })])
    expect(
      (await locateInParts(records, cut(24, 9), { mismatches: 1 }, { openSpool })).scans,
    ).toBeGreaterThan(1);
  expect(open).toBe(0);
});

test('a spool that would grow too large keeps only the first patterns', async () => {
  const collection = await buildCollection('A'.repeat(100), { alphabet: 'dna' });
  const hits = new SpooledHits(3, false, openMemorySpool().list);
  hits.add(0, 0, await collection.locateBatch(['CCC', 'AAA', 'AAAA'], { mismatches: 0 }));
  hits.limitRows(98 + 96);
  expect([...hits.parts(1000)].map(({ counts, start }) => [...counts, start.length])).toEqual([[0, 98, 98]]);
});

test('when one shard fails, the others leave the closed spool alone', async () => {
  const collection = await buildCollection(records, { alphabet: 'dna', shardSize: 1, threads: 1 });
  const { runner } = collection.parts;
  const [events, answers] = [[], []];
  async function ask(shards, task, rest) {
    if (task.kind !== 'laterRange') return runner.ask(shards, task, rest);
    if (shards[0] === 0) throw new Error('a worker is gone');
    return answers[answers.push(new Promise(setImmediate).then(() => runner.ask(shards, task, rest))) - 1];
  }
  const list = () => ({ ...openMemorySpool().list(), append: () => events.push('append') });
  const openSpool = () => ({ list, close: () => events.push('close') });
  const parts = { ...collection.parts, runner: { width: 1, ask }, budget: 1, openSpool };
  const search = runQuery(parts, QUERIES.locate, cut(24, 9), { mismatches: 1, cigar: true, split: true });
  await expect(search.next()).rejects.toThrow('a worker is gone');
  await Promise.all(answers);
  await new Promise(setImmediate);
  expect([answers.length > 0, events.at(-1)]).toEqual([true, 'close']);
});
