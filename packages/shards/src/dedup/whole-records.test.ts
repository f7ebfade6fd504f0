import { readdirSync } from 'node:fs';
import { packStrings } from '@bd-anchors/core-strings';
import {
  bytes,
  checkProperty,
  codedError,
  latin1,
  proseOf,
  randomText,
  seededRandom,
} from '@bd-anchors/oracles';
import { spoolInMemory } from '@bd-anchors/repeats/internal';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { jsonl, run } from './test-support';
import { wholeCopies } from './whole-records';

const WHOLE = { whole: true, minLength: undefined };
const FOLDS = {
  text: (text) => text,
  dna: (text) => text.toUpperCase(),
  prose: (text) => proseOf(bytes(text)),
};
const HASHES = {
  real: undefined,
  few: ({ offsets }) => Float64Array.from(offsets.subarray(1), (end, i) => 1 + ((end - offsets[i]) % 3)),
};

/** Yields records in batches that cut them anywhere. */
async function* streamOf(texts, size) {
  const { letters, offsets } = packStrings(texts);
  for (let [from, next] = [0, 0]; from <= letters.length; from += size) {
    const starts = [];
    while (next < texts.length && offsets[next] < from + size) starts.push(offsets[next++] - from);
    const piece = letters.subarray(from, from + size);
    yield { names: starts.map(String), letters: piece, offsets: Uint32Array.from([...starts, piece.length]) };
  }
}

async function copiesIn(texts, queries, size, settings) {
  const copies = [];
  const against = queries && streamOf(queries, size);
  for await (const marked of wholeCopies(streamOf(texts, size), against, {
    spool: () => spoolInMemory(),
    ...settings,
  }))
    copies.push([marked.record, marked.length]);
  return copies;
}

function expectedCopies(texts, queries, fold) {
  const counts = (text) => text === '' || fold(text) !== '';
  const seen = new Set(queries?.filter(counts).map(fold));
  return texts.flatMap((text, i) => {
    if (!counts(text)) return [];
    const isCopy = seen.has(fold(text));
    if (!queries) seen.add(fold(text));
    return isCopy ? [[i, Buffer.byteLength(text)]] : [];
  });
}

const texts = fc.array(fc.string({ unit: fc.constantFrom(...'aAc, '), maxLength: 4 }), {
  maxLength: 300,
  size: 'max',
});

test('letters decide what is a copy, whatever the hashes and the memory', () =>
  checkProperty(
    150,
    [
      texts,
      fc.option(texts, { nil: undefined }),
      fc.constantFrom(...Object.keys(FOLDS)),
      fc.constantFrom('real', 'few'),
      fc.constantFrom(150, 5000, 1e9),
      fc.integer({ min: 1, max: 99 }),
    ],
    async (records, queries, alphabet, hash, tableBytes, size) => {
      expect(await copiesIn(records, queries, size, { alphabet, tableBytes, hash: HASHES[hash] })).toEqual(
        expectedCopies(records, queries, FOLDS[alphabet]),
      );
    },
  ));

test.each(['real', 'few'])('long records are compared to their last letter, with %s hashes', async (hash) => {
  const long = latin1(randomText(2 ** 18 + 5, 'abc'));
  const random = seededRandom(1);
  const kinds = [-1, 0, 1, 2 ** 17, 2 ** 17 + 5].flatMap((more) =>
    ['x', 'y', 'X'].map((end) => long.slice(0, 2 ** 17 - 1 + more) + end),
  );
  const records = Array.from({ length: 40 }, () => kinds[random(kinds.length)]);
  for (const alphabet of Object.keys(FOLDS))
    expect(
      await copiesIn(records, undefined, 50_000, { alphabet, tableBytes: 200, hash: HASHES[hash] }),
    ).toEqual(expectedCopies(records, undefined, FOLDS[alphabet]));
});

test('beyond memory, the temporary bytes stay in proportion to the input', async () => {
  const bytesFor = async (count) => {
    const lists = [];
    const spool = () => lists[lists.push(spoolInMemory()) - 1];
    const records = Array.from({ length: count }, (_, i) => `record ${i % 2 ? 0 : i}`);
    expect(
      await copiesIn(records, undefined, 1e5, { alphabet: 'text', tableBytes: 2 ** 16, spool }),
    ).toHaveLength(count / 2);
    return lists.reduce((sum, list) => sum + list.bytes, 0);
  };
  expect(await bytesFor(100_000)).toBeLessThan(13 * (await bytesFor(10_000)));
});

test('rows go by any field; an empty text is a copy of another, but a null is not', async () => {
  const rows = ['"a"', '"b"', '"a"', '""', 'null', '""', 'null', '"A"'].map(
    (url, i) => `{"url":${url},"n":${i}}\n`,
  );
  const { read, totals, warnings } = await run({ 'in.jsonl': rows.join('') }, 'in.jsonl', 'out.jsonl', {
    ...WHOLE,
    field: 'url',
  });
  expect(String(read())).toBe(rows.filter((_, i) => i !== 2 && i !== 5).join(''));
  expect(totals).toMatchObject({ records: 8, droppedRecords: 2, droppedBytes: 1, cutRecords: 0 });
  expect(warnings.at(-1)).toMatch(/dropped 1 empty record, each as a copy/);
});

test.each([
  ['in.fa', '>a\nACGT\nAC\n>b\nacgtac\n>c\nGTACGT\n>d\n>e\n', {}, '>a\nACGT\nAC\n>c\nGTACGT\n>d\n'],
  ['in.csv', 'id,text\n1,x\n2,"x"\n3,\n4,\n5,xx\n', { field: 'text' }, 'id,text\n1,x\n3,\n5,xx\n'],
  ['in.txt', 'x\ny\nx\n', { format: 'lines' }, 'x\ny\n'],
  [
    'in.jsonl',
    jsonl('Why?', 'why', 'why not', 'why'),
    { alphabet: 'prose', against: ['WHY!'] },
    jsonl('why not'),
  ],
])('%s loses its copies and nothing else', async (name, input, options, output) => {
  const { read } = await run({ [name]: input }, name, name.replace('in', 'out'), { ...WHOLE, ...options });
  expect(String(read())).toBe(output);
});

test('of equal files in a folder, the first stays', async () => {
  const files = { 'in/a.txt': 'same', 'in/b.txt': '', 'in/c.txt': 'same', 'in/d.txt': '' };
  const { folder, warnings } = await run(files, 'in', 'out', WHOLE);
  expect(warnings.join()).not.toMatch('NaN');
  expect(readdirSync(`${folder}/out`)).toEqual(['a.txt', 'b.txt']);
});

test.each([{ minLength: 9 }, { cutAt: 'word' }, { dropAbove: 0 }, { keep: 'none' }, { strand: 'both' }])(
  'whole refuses %j',
  async (options) => {
    await expect(run({ 'in.txt': 'x' }, 'in.txt', 'out.txt', { ...WHOLE, ...options })).rejects.toThrow(
      codedError('BAD_ARGUMENT', new RegExp(`leave out .${Object.keys(options)}`)),
    );
  },
);
