import { reverseComplement } from '@bd-anchors/core-strings';
import {
  ampliconsByTable,
  bytes,
  checkProperty,
  codedError,
  cutIntoRecords,
  latin1,
  randomText,
  seededRandom,
  temporaryFolder,
} from '@bd-anchors/oracles';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { buildCollection, openCollection, writeCollection } from '../index';

const other = (letters) => latin1(reverseComplement(bytes(letters)));

async function collectionOf(records, options) {
  const collection = await buildCollection(records, { alphabet: 'dna', threads: 1, ...options });
  onTestFinished(() => collection.close());
  return collection;
}

function expectedRows(records, pairs, options) {
  return pairs.flatMap((pair) =>
    ampliconsByTable(records, pair, options).map((row) => ({ pair: pair.name, ...row })),
  );
}

function summaryOf(pair, rows) {
  const own = rows.filter((row) => row.pair === pair);
  const lengths = own.map(({ length }) => length).sort((a, b) => a - b);
  const records = new Set(own.map(({ record }) => record)).size;
  return { pair, products: own.length, records, shortest: lengths[0] ?? 0, longest: lengths.at(-1) ?? 0 };
}

const settings = fc.record(
  {
    mismatches: fc.nat(1),
    circular: fc.boolean(),
    maxLength: fc.integer({ min: 1, max: 120 }),
    bindLength: fc.integer({ min: 3, max: 6 }),
  },
  { requiredKeys: ['mismatches'] },
);

test('products are those of every two hits: nested, overlapping, at record ends and across origins', () =>
  checkProperty(150, [settings, fc.nat()], async (given, seed) => {
    const random = seededRandom(seed);
    const records = cutIntoRecords(
      randomText(300, ['ACGT', 'AT', 'AATTCN'][seed % 3], seed),
      1 + random(9),
      seed,
    );
    const primer = () => latin1(randomText(3 + random(4), 'AAATTTCGWN', random(1e9)));
    const side = () => Array.from({ length: 1 + (random(3) === 0) }, primer);
    const pairs = ['a', 'b', 'c'].map((name) => ({ name, forward: side(), reverse: side() }));
    const options = { ...given, exactEnd: random(3) };
    const collection = await buildCollection(records, {
      alphabet: 'dna',
      threads: 1,
      shardSize: [1, 120, 1e6][random(3)],
    });
    const rows = expectedRows(records, pairs, options);
    expect(await collection.amplicons(pairs, options)).toEqual(rows);
    expect(await collection.amplicons(pairs, { ...options, summary: true })).toEqual(
      pairs.map(({ name }) => summaryOf(name, rows)),
    );
    expect(await collection.amplicons(pairs, { ...options, maxHits: 2 })).toEqual(
      pairs.flatMap(({ name }) => rows.filter(({ pair }) => pair === name).slice(0, 2)),
    );
  }));

test('products do not depend on threads, ℓ or load, and come with their letters', async () => {
  const text = latin1(randomText(40_000));
  const [forward, reverse] = [text.slice(1000, 1020), other(text.slice(1400, 1422))];
  const letters = [text, other(text.slice(500, 2000)), text.slice(1300, 5000) + text.slice(900, 1300)];
  const records = letters.map((own, i) => ({ name: `r${i}`, letters: bytes(own) }));
  const [file, options] = [`${temporaryFolder()}/g.bda`, { mismatches: 2, circular: true }];
  const rows = expectedRows(records, [{ name: '1', forward: [forward], reverse: [reverse] }], options);
  expect(rows.map(({ strand, length }) => strand + length)).toEqual(['+422', '-422', '+422']);
  const product = text.slice(1000, 1422);
  for (const [minLength, shardSize, threads, load] of [
    [8, 1, 1, 'disk'],
    [16, 5000, 2, 'memory'],
    [64, undefined, 2, 'disk'],
  ]) {
    await writeCollection(records, file, { alphabet: 'dna', minLength, shardSize });
    const collection = await openCollection(file, { threads, load });
    onTestFinished(() => collection.close());
    expect(await collection.amplicons({ forward, reverse }, { ...options, showText: true })).toEqual(
      rows.map((row) => ({ ...row, text: row.strand === '+' ? product : other(product) })),
    );
  }
});

test('cross pairs any two primers, and each with itself', async () => {
  const records = cutIntoRecords(randomText(9000), 3, 1);
  const primers = { a_F: 'ACGTA', a_R: 'GGCAT', b_F: 'TTAGC', b_R: 'CAGNG' };
  const all = Object.entries(primers).flatMap(([name, letters], i, list) =>
    list
      .slice(i)
      .map(([partner, own]) => ({ name: `${name}+${partner}`, forward: [letters], reverse: [own] })),
  );
  const pairs = ['a', 'b'].map((name) => ({
    name,
    forward: primers[`${name}_F`],
    reverse: primers[`${name}_R`],
  }));
  const rows = await (await collectionOf(records)).amplicons(pairs, { cross: true });
  expect(rows).toEqual(expectedRows(records, all, {}));
  expect(new Set(rows.map(({ pair }) => pair)).size).toBe(10);
});

test('primers with 100,000 hits each cost their products, which come in small parts', async () => {
  const [forward, reverse] = ['ACGGTCA', 'TTGCACC'];
  const collection = await collectionOf([`${forward}CCCCCC${other(reverse)}`.repeat(100_000)]);
  const sizes = [];
  for await (const { length } of collection.ampliconsInParts({ forward, reverse }, { maxLength: 60 }))
    sizes.push(length);
  expect(sizes.reduce((a, b) => a + b)).toBe(3 * 100_000 - 3);
  expect(Math.max(...sizes)).toBeLessThan(40_000);
});

test('under a memory limit, pairs are searched a few at a time, and a primer with too many hits is refused', async () => {
  const text = randomText(2 ** 21, 'AC');
  const pairs = ['AAA', 'AAC', 'ACA', 'CAA', 'CCC'].map((forward) => ({ forward, reverse: 'GTGGTGGTTG' }));
  const [limited, free] = [await collectionOf([text], { maxMemory: 2.8e8 }), await collectionOf([text])];
  const options = { summary: true, maxLength: 30 };
  expect(await limited.amplicons(pairs, options)).toEqual(await free.amplicons(pairs, options));
  await expect(limited.amplicons({ forward: 'M', reverse: 'GTG' }, options)).rejects.toThrow(
    codedError('OUT_OF_MEMORY', /primer 1_F binds in 2097152 places/),
  );
});

test('a search with endless products can be stopped', async () => {
  const collection = await collectionOf(['A'.repeat(200_000)]);
  const search = collection.amplicons(
    { forward: 'AAAA', reverse: 'TTTT' },
    { summary: true, signal: AbortSignal.timeout(100) },
  );
  await expect(search).rejects.toThrow(/timeout/);
});

test('a long primer that binds nowhere is named once, and binds without its tail', async () => {
  const text = latin1(randomText(2000));
  const tailed = { name: 'tailed', letters: 'T'.repeat(30) + text.slice(100, 120) };
  const pairs = [300, 400].map((end) => ({ forward: tailed, reverse: other(text.slice(end - 20, end)) }));
  const [collection, warnings] = [await collectionOf([text]), []];
  const onWarning = ({ code, message }) => warnings.push(`${code} ${message}`);
  expect(await collection.amplicons(pairs, { onWarning })).toEqual([]);
  expect(await collection.amplicons(pairs, { onWarning, bindLength: 20 })).toMatchObject([
    { length: 200 },
    { length: 300 },
  ]);
  expect(warnings).toEqual([
    expect.stringMatching(/^UNBOUND_PRIMER primer tailed has over 40 letters.*bindLength`$/),
  ]);
});

test.each([
  [{ forward: 'ACGT' }, {}, /pair 1 has no reverse primer/],
  ['ACGT', {}, /pair 1 has no forward primer/],
  [{ name: 'x', forward: [], reverse: 'A' }, {}, /pair x has no forward primer/],
  [{ forward: '', reverse: 'A' }, {}, /primer 1_F is empty/],
  [{ forward: 'ACGT', reverse: 'AC' }, { mismatches: 2 }, /primer 1_R has only 2 letters/],
  [{ forward: 'ACGT', reverse: 'ACGT' }, { exactEnd: 2 }, /works only with `mismatches`/],
  [{ forward: 'ACGT', reverse: 'ACGT' }, { bindLength: 0 }, /bindLength must be/],
  [{ forward: 'ACGT', reverse: 'ACGT' }, { maxLength: 0 }, /maxLength must be/],
])('%j with %j is refused', async (pair, options, message) => {
  await expect((await collectionOf(['ACGT'])).amplicons(pair, options)).rejects.toThrow(
    codedError('BAD_ARGUMENT', message),
  );
});
