import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { inOrder } from './in-order';

test.each([1, 3, 20])('results come in order, with up to %i under way', async (width) => {
  let [running, most] = [0, 0];
  const results = [];
  async function double(item) {
    most = Math.max(most, ++running);
    for (let turn = item; turn < 10; turn++) await setImmediate();
    running--;
    return 2 * item;
  }
  for await (const result of inOrder([0, 1, 2, 3, 4, 5], width, double)) results.push(result);
  expect([results, most]).toEqual([[0, 2, 4, 6, 8, 10], Math.min(width, 6)]);
});

test('a failure is thrown after the results before it', async () => {
  const results = inOrder([0, 1], 2, (item) =>
    item ? Promise.reject(new Error('late')) : setImmediate('first'),
  );
  expect((await results.next()).value).toBe('first');
  await expect(results.next()).rejects.toThrow('late');
});
