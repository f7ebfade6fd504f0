import { bytes, checkProperty, codedError, randomText, temporaryFolder } from '@bd-anchors/oracles';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildCollection, openCollection, writeCollection } from '../index';

const WORDS = ['the cat ', 'sat\n', 'Été, ', '語😀', 'on\r\n', 'a mat '];
const wordsOf = (count, seed) =>
  Array.from(randomText(count, '012345', seed), (digit) => WORDS[digit - 48]).join('');

/** The line and text of a row, worked out on the record's characters. */
function expectedExcerpt(letters, { start = 0, end = Infinity }, margin) {
  const characters = [...letters];
  let offset = 0;
  const ends = characters.map((character) => (offset += Buffer.byteLength(character)));
  const first = ends.filter((own) => own <= start).length;
  const last = ends.filter((own) => own < end).length;
  return {
    line: characters.slice(0, first).filter((character) => character === '\n').length + 1,
    text: characters.slice(Math.max(0, first - margin), last + 1 + margin).join(''),
  };
}

test('rows of every query get their line and their letters, in whole characters', () =>
  checkProperty(
    12,
    [fc.constantFrom('text', 'prose'), fc.constantFrom(0, 1, 7, 5000), fc.nat()],
    async (alphabet, margin, seed) => {
      const records = [1500, 3, 40].map((count, i) => ({ name: `r${i}`, letters: wordsOf(count, seed + i) }));
      const file = `${temporaryFolder()}/t.bda`;
      await writeCollection(records, file, { alphabet, minLength: 24, shardSize: seed % 2 ? 1 : 1e6 });
      const collection = await openCollection(file, { load: seed % 3 ? 'disk' : 'memory', threads: 1 });
      const query = [...records[0].letters].slice(-60).join('');
      for (const ask of [
        (options) => collection.locate('sat\nÉté, the cat', options),
        (options) => collection.locate('語😀the cot', { mismatches: 1, ...options }),
        (options) => collection.match(query, options),
        (options) => collection.nearest('the cat', { k: 2, ...options }),
        (options) => collection.nearest('sat on a mat', { align: 'infix', ...options }),
        async (options) => (await collection.repeats({ minLength: 40, ...options })).slice(-20),
      ]) {
        const rows = (await ask({})).map((row) => ({
          ...row,
          ...expectedExcerpt(records[row.record[1]].letters, row, margin),
        }));
        expect(await ask({ showText: margin || true })).toEqual(rows);
      }
      await collection.close();
    },
  ));

test('DNA has no lines, shows its forward strand, and wraps round only if it is circular', async () => {
  const collection = await buildCollection(['ccgattacagg'], { alphabet: 'dna' });
  const texts = async (pattern, options) =>
    (await collection.locate(pattern, options)).map(({ text, line }) => line ?? text);
  expect(await texts('TGTAATC', { showText: 3 })).toEqual(['CCGATTACAGG']);
  expect(await texts('TGTAATC', { showText: 3, circular: true })).toEqual(['GCCGATTACAGGC']);
  expect(await texts('AGGCCG', { showText: 1, circular: true })).toEqual(['CAGGCCGA']);
  expect(await texts('GATT', { showText: false })).toEqual([undefined]);
  await expect(texts('GATT', { showText: -1 })).rejects.toThrow(codedError('BAD_ARGUMENT', /showText/));
});

test('batches join the letters of all their parts', async () => {
  const collection = await buildCollection([bytes('ab\n'.repeat(30_000))], { minLength: 2, threads: 1 });
  const { text, line } = await collection.locateBatch(['ab', 'zz', 'b\n'], { showText: true });
  expect([text.length, text[29_999], text[30_000], line[29_999], line[30_001]]).toEqual([
    60_000,
    'ab',
    'b\n',
    30_000,
    2,
  ]);
  expect((await collection.matchBatch(['xab'], { showText: 1, maxHits: 2 })).text).toEqual([
    'ab\n',
    '\nab\n',
  ]);
  expect((await collection.nearestBatch(['b'], { showText: 0, align: 'infix' })).text).toEqual(['b']);
});
