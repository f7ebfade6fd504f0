import { readFileSync } from 'node:fs';
import { BdIndex } from '@bd-anchors/bd-index';
import { Dictionary } from '@bd-anchors/edit-search';
import {
  allowCodedError,
  checkProperty,
  codedError,
  cutIntoRecords,
  damage,
  FIRST_FORMAT,
  HARD_TEXTS,
  patternsFrom,
  randomText,
} from '@bd-anchors/oracles';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { deserializeIndex, serializeIndex } from './index';
import { forge, inPlace } from './test-support';

const text = Uint8Array.of(
  ...randomText(150),
  ...HARD_TEXTS['one letter'](40),
  ...HARD_TEXTS.Fibonacci(400),
  0x4e,
);
const patterns = patternsFrom(text, 8, 30, 1);
const paged = ['dna', 'text'].map((alphabet) =>
  serializeIndex(BdIndex.build(cutIntoRecords(text, 4, 1), { minLength: 8, alphabet })),
);
const first = readFileSync(FIRST_FORMAT.replace('v1-dna', 'v1-gaps'));
const files = fc.constantFrom(...paged, first);

test('any change to a file is refused', () =>
  checkProperty(1200, [files, fc.nat()], (file, seed) => {
    const damaged = damage(file, seed);
    fc.pre(Buffer.compare(damaged, file) !== 0);
    expect(() => deserializeIndex(damaged)).toThrow(
      expect.objectContaining({ code: expect.stringMatching(/_INDEX$/) }),
    );
  }));

const VALUES = [0, 1, 2, 7, 9, 300, 2 ** 31, 2 ** 32, 1e15, -1, 0.5, null, true, 'plain', 'protein'];

test.each([
  ['loaded', files, deserializeIndex],
  ['in place', fc.constantFrom(...paged), (file) => inPlace(file, 64)],
])(
  'with its checksums made to fit, a damaged file never crashes a search, %s',
  async (held, forgeable, open) => {
    let searched = 0;
    await checkProperty(400, [forgeable, fc.nat(), fc.constantFrom(...VALUES)], (file, seed, value) => {
      const forged = forge(file, (frames) => {
        const frame = frames[seed % frames.length];
        const keys = frame instanceof Uint8Array ? undefined : Object.keys(frame);
        return frames.with(
          seed % frames.length,
          keys ? { ...frame, [keys[(seed >> 8) % keys.length]]: value } : damage(frame, seed, true),
        );
      });
      try {
        const index = open(forged);
        for (const strategy of ['auto', 'range', 'verify']) index.locateBatch(patterns, { strategy });
        index.matchBatch([text]);
        if (held === 'loaded') index.fragmentHits(text, 170, [{ alpha: 3, beta: 9 }]);
        new Dictionary(index).nearestBatch([patterns[0]], { cigar: true });
        searched++;
      } catch (error) {
        allowCodedError(error);
      }
    });
    expect(searched).toBeGreaterThan(50);
  },
);

test.each(['records', 'letters', 'anchors', 'runs', 'rightSlots', 'leftSlots', 'nameBytes'])(
  'a claim of huge %s takes no memory',
  (field) => {
    for (const file of [paged[0], first]) {
      const forged = forge(file, (frames) => frames.with(1, { ...frames[1], [field]: 2e9 }));
      const before = process.memoryUsage().external;
      expect(() => deserializeIndex(forged)).toThrow(codedError('DAMAGED_INDEX', /cut short/));
      expect(process.memoryUsage().external - before).toBeLessThan(1e7);
    }
  },
);
