// Threads load the built worker, so these tests use the built package.
import { readdirSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { cutIntoRecords, randomText } from '@bd-anchors/oracles';
import { findRepeats } from '@bd-anchors/repeats';
import { streamRepeats } from '@bd-anchors/shards';
import { afterEach, expect, test, vi } from 'vitest';

const text = randomText(5_000_000);
// Copies lie all over, and across the ends of blocks.
for (let at = 2 ** 16 - 100; at < text.length; at += 2 ** 16)
  text.copyWithin(at, at % 50_000, (at % 50_000) + 400);
const [reference, ...records] = cutIntoRecords(text, 6, 3);

async function spansOf(source, options) {
  const spans = [];
  for await (const { name, start, end } of streamRepeats(source, options))
    name.forEach((record, row) => spans.push({ record, start: start[row], end: end[row] }));
  return spans;
}

afterEach(() => vi.restoreAllMocks());

test.each([
  ['repeats', [reference, ...records], {}, ['cut', 'route', 'mark']],
  ['copies in a reference', records, { against: [reference] }, ['routeAgainst', 'mark']],
])('threads find the same %s', async (_, source, more, jobs) => {
  const posted = vi.spyOn(Worker.prototype, 'postMessage');
  const options = { alphabet: 'dna', minLength: 50, ...more };
  const spans = await spansOf(source, { ...options, threads: 3 });
  expect(new Set(posted.mock.calls.map(([{ name }]) => name))).toEqual(new Set(jobs));
  expect(spans.length).toBeGreaterThan(20);
  expect(spans).toEqual(findRepeats(source, options));
});

test('a small text starts no thread', async () => {
  const posted = vi.spyOn(Worker.prototype, 'postMessage');
  expect(await spansOf('abcdefXabcdef', { minLength: 6, threads: 2 })).toMatchObject([{ start: 7, end: 13 }]);
  expect(posted).not.toHaveBeenCalled();
});

test.runIf(process.platform === 'linux')('a search that is cancelled leaves no file open', async () => {
  const [before, cancel] = [readdirSync('/proc/self/fd').length, new AbortController()];
  const options = { threads: 2, signal: cancel.signal, onProgress: () => cancel.abort() };
  await expect(spansOf(records, options)).rejects.toMatchObject({ name: 'AbortError' });
  expect(readdirSync('/proc/self/fd').length).toBe(before);
});
