import { afterEach, expect, test, vi } from 'vitest';
import { InPlaceAtFirst } from './residency';

afterEach(() => vi.restoreAllMocks());

test.each([
  ['lookups', { cost: 1 }, 2],
  ['scans', { cost: 1, scanCost: 1 }, 6],
])('slow %s bring on a load, but scans count only for their reading', async (_, demand, expected) => {
  let now = 0;
  vi.spyOn(process, 'uptime').mockImplementation(() => now / 1000);
  const inPlace = { use: async () => ((now += 1000), 'in place') };
  const residency = new InPlaceAtFirst(inPlace, async () => ({ use: async () => 'loaded' }), 100, true);
  let calls = 1;
  while ((await residency.use([0], demand)) === 'in place' && calls < 99) calls++;
  expect(calls).toBe(expected);
});
