// These files were saved by the first release. They must never be made again.
import { readFileSync } from 'node:fs';
import { bytes, lambda, locateByScan, patternsFrom } from '@bd-anchors/oracles';
import { FIRST_FORMAT } from '@bd-anchors/oracles/paths';
import { deserializeIndex } from '@bd-anchors/serialization';
import { openCollection } from '@bd-anchors/shards';
import { expect, test } from 'vitest';

test('format 1: DNA under the default scheme', () => {
  const [index, letters] = [deserializeIndex(readFileSync(FIRST_FORMAT)), lambda()];
  const records = [{ name: 'gi|9626243|ref|NC_001416.1|', letters }];
  index.verify();
  expect([...index.extract(0)]).toEqual([...letters]);
  for (const pattern of patternsFrom(letters, 50, 70, 1)) {
    expect(index.locate(pattern)).toEqual(locateByScan(records, pattern, { alphabet: 'dna' }));
  }
});

test('format 1: two shards of text, with a run, an empty record and an order of the letters', async () => {
  const collection = await openCollection(FIRST_FORMAT.replace('v1-dna', 'v1-text'));
  await collection.verify();
  expect(collection.info).toMatchObject({
    shards: 2,
    records: 3,
    runs: 1,
    scheme: 'reduced',
    reduce: 1,
    minLength: 4,
  });
  expect([collection.recordName(2), await collection.extract(2)]).toEqual(['é', bytes('cab cab é')]);
  const { record, start } = await collection.locateBatch(['cab ', 'aaaaa']);
  expect([[...record], [...start]]).toEqual([
    [0, 2, 2, 0, 0],
    [0, 0, 4, 4, 5],
  ]);
  await collection.close();
});

test('format 1: DNA with letters that are not bases', () => {
  const index = deserializeIndex(readFileSync(FIRST_FORMAT.replace('v1-dna', 'v1-gaps')));
  index.verify();
  expect(index.extract(0)).toEqual(bytes(`${'ACGGT'.repeat(20)}${'N'.repeat(30)}RACGGT`));
  expect(index.locate('NNNNNRAC')).toEqual([{ record: '1', start: 125, end: 133, strand: '+' }]);
});
