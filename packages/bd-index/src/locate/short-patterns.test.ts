import { packStrings } from '@bd-anchors/core-strings';
import {
  checkProperty,
  cutIntoRecords,
  locateByScan,
  patternsFrom,
  randomText,
  texts,
} from '@bd-anchors/oracles';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BdIndex } from '../index';
import { shardOf } from '../internal';
import { ShortPatterns } from './short-patterns';

test('hits beyond the budget are gathered in parts', () =>
  checkProperty(60, [texts(600, ['AT', 'ACGT']), fc.nat(400)], (text, budget) => {
    const shard = shardOf(BdIndex.build(text, { minLength: 100, alphabet: 'dna' }));
    const patterns = patternsFrom(text, 6, 30, budget);
    const short = new ShortPatterns(
      shard,
      packStrings(patterns),
      { bothStrands: true, maxHits: Infinity },
      budget,
    );
    // A search that outgrows its buffer starts again from an earlier pattern.
    [...patterns.entries(), ...patterns.entries()].forEach(([i, pattern]) => {
      const hits = locateByScan([{ name: '', letters: text }], pattern, { alphabet: 'dna' });
      expect([...short.codes(i).toSorted()]).toEqual(
        hits.map(({ start, strand }) => 2 * start + '+-'.indexOf(strand)),
      );
    });
  }));

test.each(['dna', 'text'])(
  'a few patterns are found in %s by the vector filters, as a plain scan finds them',
  (alphabet) =>
    checkProperty(
      120,
      [texts(3000, ['AC', 'ACGT', 'ACGTACGTACGTACGTN']), fc.integer({ min: 1, max: 40 }), fc.nat()],
      (given, length, seed) => {
        // Mostly bases, so that it is packed.
        const text = Uint8Array.of(...randomText(seed % 9000, 'ACGT', seed), ...given);
        const records = cutIntoRecords(text, 1 + (seed % 3), seed);
        const index = BdIndex.build(records, { minLength: 100, alphabet });
        const patterns = [
          text.subarray(0, length),
          text.subarray(-length),
          ...patternsFrom(given, length, seed % 5, seed),
        ].filter((own) => own.length > 0);
        const { offsets, start } = index.locateBatch(patterns);
        patterns.forEach((pattern, i) =>
          expect([...start.subarray(offsets[i], offsets[i + 1])]).toEqual(
            locateByScan(records, pattern, { alphabet }).map((hit) => hit.start),
          ),
        );
      },
    ),
);

test('a pattern is found across the blocks of a scan of packed DNA, at every phase', () => {
  const text = randomText(140_000);
  const index = BdIndex.build(text, { minLength: 100, alphabet: 'dna' });
  for (let start = 2 ** 16 - 24; start < 2 ** 16 + 5; start++)
    expect(index.locate(text.subarray(start, start + 20)).map((hit) => hit.start)).toEqual([start]);
});
