import { packStrings } from '@bd-anchors/core-strings';
import { checkProperty, locateByScan, patternsFrom, texts } from '@bd-anchors/oracles';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BdIndex } from './index';
import { shardOf } from './internal';
import { ShortPatterns } from './short-patterns';

test('hits beyond the budget are gathered in parts', () =>
  checkProperty(60, [texts(600, ['AT', 'ACGT']), fc.nat(400)], (text, budget) => {
    const shard = shardOf(BdIndex.build(text, { minLength: 100, alphabet: 'dna' }));
    const patterns = patternsFrom(text, 6, 30, budget);
    const short = new ShortPatterns(shard, packStrings(patterns), { bothStrands: true, maxHits: Infinity }, budget);
    patterns.forEach((pattern, i) => {
      const hits = locateByScan([{ name: '', letters: text }], pattern, { alphabet: 'dna' });
      expect([...short.codes(i).toSorted()]).toEqual(
        hits.map(({ start, strand }) => 2 * start + '+-'.indexOf(strand)),
      );
    });
  }));
