// Each of these files was saved by the release that brought its format. They must never be made again.
import { readFileSync } from 'node:fs';
import { BdIndex } from '@bd-anchors/bd-index';
import { bytes, lambda, locateByScan, patternsFrom, temporaryFolder } from '@bd-anchors/oracles';
import { FIRST_FORMAT } from '@bd-anchors/oracles/paths';
import { deserializeIndex, serializeIndex } from '@bd-anchors/serialization';
import { mergeCollections, openCollection } from '@bd-anchors/shards';
import { describe, expect, test } from 'vitest';

const fixture = (version, name) => FIRST_FORMAT.replace('v1-dna', `v${version}-${name}`);

describe.each([1, 2])('format %i', (version) => {
  test('DNA under the default scheme', () => {
    const [index, letters] = [deserializeIndex(readFileSync(fixture(version, 'dna'))), lambda()];
    const records = [{ name: 'gi|9626243|ref|NC_001416.1|', letters }];
    index.verify();
    expect([...index.extract(0)]).toEqual([...letters]);
    for (const pattern of patternsFrom(letters, 50, 70, 1)) {
      expect(index.locate(pattern)).toEqual(locateByScan(records, pattern, { alphabet: 'dna' }));
    }
    const today = BdIndex.build(records, { alphabet: 'dna', minLength: index.info.minLength });
    expect(Buffer.compare(serializeIndex(index), serializeIndex(today))).toBe(0);
  });

  test.each(['memory', 'disk'])(
    'two shards of text, with a run, an empty record and an order of the letters (%s)',
    async (load) => {
      const collection = await openCollection(fixture(version, 'text'), { load });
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
    },
  );

  test('DNA with letters that are not bases', () => {
    const index = deserializeIndex(readFileSync(fixture(version, 'gaps')));
    index.verify();
    expect(index.extract(0)).toEqual(bytes(`${'ACGGT'.repeat(20)}${'N'.repeat(30)}RACGGT`));
    expect(index.locate('NNNNNRAC')).toEqual([{ record: '1', start: 125, end: 133, strand: '+' }]);
  });
});

test.each(['dna', 'text', 'gaps'])('merging upgrades, and takes any mix of versions: %s', async (name) => {
  const file = `${temporaryFolder()}/x.bda`;
  const { records } = await mergeCollections([fixture(1, name)], file);
  expect(readFileSync(file).equals(readFileSync(fixture(2, name)))).toBe(true);
  await mergeCollections([fixture(2, name), fixture(1, name)], file);
  const merged = await openCollection(file, { load: 'disk' });
  await merged.verify();
  expect(await merged.extract(records)).toEqual(await merged.extract(0));
  await merged.close();
});

test.each(['memory', 'disk'])('format 2: prose (%s)', async (load) => {
  const collection = await openCollection(fixture(2, 'prose'), { load });
  await collection.verify();
  const { start, end } = await collection.locateBatch(['STRASSE, café']);
  expect(Buffer.from(await collection.extract(1, start[0], end[0])).toString()).toBe('Straße\n— cafe\u0301');
  await collection.close();
});
