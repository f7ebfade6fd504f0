import { readFileSync } from 'node:fs';
import { BdIndex } from '@bd-anchors/bd-index';
import { ApproximateIndex, Dictionary } from '@bd-anchors/edit-search';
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
import { describe, expect, test } from 'vitest';
import { deserializeIndex, serializeIndex } from './index';
import { forge, inPlace } from './test-support';

const text = Uint8Array.of(
  ...randomText(150),
  ...HARD_TEXTS['one letter'](40),
  ...HARD_TEXTS.Fibonacci(400),
  0x4e,
);
const patterns = patternsFrom(text, 8, 30, 1);
const paged = [
  ...['dna', 'text', 'prose'].flatMap((alphabet) =>
    ['randomized', 'keyed'].map((scheme) =>
      serializeIndex(BdIndex.build(cutIntoRecords(text, 4, 1), { minLength: 8, alphabet, scheme })),
    ),
  ),
  readFileSync(FIRST_FORMAT.replace('v1-dna', 'v2-gaps')),
];
const first = readFileSync(FIRST_FORMAT.replace('v1-dna', 'v1-gaps'));
const files = fc.constantFrom(...paged, first);

test('any change to a file is refused', () =>
  checkProperty(3000, [files, fc.nat()], (file, seed) => {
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
    await checkProperty(1500, [forgeable, fc.nat(), fc.constantFrom(...VALUES)], (file, seed, value) => {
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
        const approximate = new ApproximateIndex(index);
        approximate.locateBatch(patterns.slice(0, 4), { mismatches: 1, cigar: true });
        approximate.locateBatch([text.subarray(100, 140), patterns[0]], { edits: 2, cigar: true });
        index.extract(0);
        if (held === 'loaded' && index.info.alphabet !== 'prose')
          index.fragmentHits(text, 170, [{ alpha: 3, beta: 9 }]);
        new Dictionary(index).nearestBatch([patterns[0]], { cigar: true });
        searched++;
      } catch (error) {
        allowCodedError(error);
      }
    });
    expect(searched).toBeGreaterThan(200);
  },
);

describe('the key table', () => {
  const text = randomText(1500);
  const file = serializeIndex(BdIndex.build(text, { minLength: 32 }));
  const withTable = (change) =>
    forge(file, (frames) =>
      frames.map((frame) => (frame.length === 64 * frames[1].buckets ? change(Buffer.from(frame)) : frame)),
    );

  test('is refused with a position outside the text', () => {
    const forged = withTable((table) =>
      table.map((byte, at) => (at % 64 >= 16 && at % 4 === 3 ? 0x7f : byte)),
    );
    expect(() => deserializeIndex(forged)).toThrow(codedError('DAMAGED_INDEX', /keyTable/));
    expect(() => inPlace(forged).count(text.subarray(0, 40))).toThrow(codedError('DAMAGED_INDEX'));
  });

  test.each([
    ['tag', 0],
    ['filter', 12],
    ['position', 16],
  ])('fails `verify` with a wrong %s', (_part, at) => {
    const index = deserializeIndex(withTable((table) => table.with(at, table[at] ^ 1)));
    expect(() => index.verify()).toThrow(codedError('DAMAGED_INDEX', /keyTable/));
  });

  test.each([{ buckets: 2e9 }, { buckets: 0 }, { sorted: 2e9 }])('cannot claim %j', (claim) => {
    const forged = forge(file, (frames) => frames.with(1, { ...frames[1], ...claim }));
    expect(() => deserializeIndex(forged)).toThrow(codedError('DAMAGED_INDEX'));
  });
});

test('a folding of prose that is not known asks for an upgrade', () => {
  const file = serializeIndex(BdIndex.build('Some words', { alphabet: 'prose' }));
  const forged = forge(file, (frames) => frames.with(0, { ...frames[0], proseFolding: 99 }));
  expect(() => deserializeIndex(forged)).toThrow(codedError('NEWER_INDEX', /folding of prose.*upgrade/));
});

test.each(['records', 'letters', 'anchors', 'runs', 'rightSlots', 'leftSlots', 'nameBytes'])(
  'a claim of huge %s takes no memory',
  (field) => {
    for (const file of [paged[0], first]) {
      const forged = forge(file, (frames) => frames.with(1, { ...frames[1], [field]: 2e9 }));
      const before = process.memoryUsage().external;
      expect(() => deserializeIndex(forged)).toThrow(codedError('DAMAGED_INDEX', /cut short|do not fit/));
      expect(process.memoryUsage().external - before).toBeLessThan(1e7);
    }
  },
);
