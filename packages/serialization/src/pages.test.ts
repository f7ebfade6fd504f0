import { BdIndex } from '@bd-anchors/bd-index';
import { indexOf, PageCache, Shard, shardOf } from '@bd-anchors/bd-index/internal';
import { Dictionary } from '@bd-anchors/edit-search';
import {
  bytes,
  checkProperty,
  codedError,
  cutIntoRecords,
  damage,
  HARD_TEXTS,
  locateByScan,
  patternsFrom,
  randomText,
  seededRandom,
  texts,
} from '@bd-anchors/oracles';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { serializeIndex } from './index';
import { bytesAsSource, FileEncoder, pagedSections, readLayout } from './internal';
import { builds, inPlace } from './test-support';

const plain = (columns) => Object.values(columns).map((column) => column.join());

function answers(index, patterns, options = {}) {
  return [
    index.locateBatch(patterns, options),
    index.matchBatch(patterns, options),
    new Dictionary(index).nearestBatch(patterns.slice(0, 2), { k: 2, cigar: true, maxDistance: 60 }),
    new Dictionary(index).nearestBatch(patterns.slice(0, 2), { k: 2, mode: 'fast', maxDistance: 60 }),
  ].map(plain);
}

const searches = fc.record({
  strategy: fc.constantFrom('auto', 'range', 'verify'),
  maxHits: fc.constantFrom(0, 3, Infinity),
});

test('answers in place are those in memory, through a cache of any size', () =>
  checkProperty(150, [texts(12_000), builds, searches, fc.nat()], (text, build, options, seed) => {
    const index = BdIndex.build(cutIntoRecords(text, 1 + (seed % 30), seed), build);
    const patterns = patternsFrom(text, build.minLength, 12, seed);
    const paged = inPlace(serializeIndex(index), [1, 2, 7][seed % 3]);
    expect(answers(paged, patterns, options)).toEqual(answers(index, patterns, options));
  }));

test('packed DNA with other letters in it gives the hits of a scan', () =>
  checkProperty(40, [fc.integer({ min: 4, max: 70 }), fc.nat()], (minLength, seed) => {
    const random = seededRandom(seed);
    const text = seed % 2 ? randomText(40_000, 'ACGT', seed) : HARD_TEXTS['100 copies'](40_000);
    const places = Array.from({ length: 60 }, () => random(text.length));
    for (const at of places) text.fill('NNRY-'.charCodeAt(random(5)), at, at + 1 + random(2) * random(90));
    const records = cutIntoRecords(text, 1 + (seed % 4), seed);
    const index = BdIndex.build(records, { minLength, alphabet: 'dna' });
    const file = serializeIndex(index);
    const near = places
      .slice(0, 9)
      .flatMap((at) => patternsFrom(text.subarray(Math.max(0, at - 99), at + 200), minLength, 2, at));
    for (const pattern of near)
      expect(index.locate(pattern)).toEqual(locateByScan(records, pattern, { alphabet: 'dna' }));
    expect(plain(inPlace(file).locateBatch(near))).toEqual(plain(index.locateBatch(near)));
  }));

test('text that is not ASCII has the same neighbours in place', () => {
  const index = BdIndex.build(['größer', 'grosser', '', 'größe€', Uint8Array.of(0x67, 0xff, 0xc3)], {
    minLength: 3,
  });
  const queries = ['grösser', 'g€'].map(bytes);
  expect(answers(inPlace(serializeIndex(index)), queries)).toEqual(answers(index, queries));
});

test('a file of 50 shards opens in two reads, and a light key in a genome takes three more, with its name', () => {
  const genome = randomText(400_000).fill(0x4e, 100_000, 120_000).fill(0x4e, 300_000, 300_100);
  const shard = shardOf(BdIndex.build(cutIntoRecords(genome, 20, 1), { minLength: 64, alphabet: 'dna' }));
  const encoder = new FileEncoder();
  const file = bytesAsSource(
    Buffer.concat([...Array.from({ length: 50 }, () => [...encoder.shard(shard)]).flat(), ...encoder.end()]),
    'x',
  );
  const counts = Array.from({ length: 15 }, (_, i) => {
    let reads = 0;
    const source = { ...file, read: (...range) => (reads++, file.read(...range)) };
    const { parameters, shards } = readLayout(source);
    expect(reads).toBe(2);
    const { location, catalog } = shards[3 * i];
    const index = indexOf(
      Shard.inPlace(parameters, location.shape, pagedSections(source, location), new PageCache(2 ** 20)),
    );
    const { record } = index.locateBatch([genome.subarray(5000 * i, 5000 * i + 100)], { strand: 'forward' });
    if (record.length > 0) catalog.name(record[0]);
    return reads - 2;
  });
  // A few keys are heavy, and a few hits cross a page.
  expect(counts.filter((reads) => reads === 3).length).toBeGreaterThan(11);
});

describe('a file of many pages', () => {
  const build = (seed) =>
    BdIndex.build(cutIntoRecords(randomText(60_000, 'ACGT', seed), 9, 1), { minLength: 24 });
  const [index, file] = [build(1), serializeIndex(build(1))];
  const patterns = patternsFrom(randomText(60_000), 24, 5, 1).filter(({ length }) => length >= 24);
  const right = plain(index.locateBatch(patterns));

  /** Whether it answers. It must then be right. */
  function isAnswered(changed) {
    try {
      expect(plain(inPlace(changed).locateBatch(patterns))).toEqual(right);
      return true;
    } catch (error) {
      expect(error).toMatchObject({ code: expect.stringMatching(/_INDEX$/) });
      return false;
    }
  }

  test('gives an error or the right answer, whatever is changed', async () => {
    const outcomes = new Set();
    await checkProperty(
      300,
      [fc.nat()],
      (seed) => void outcomes.add(isAnswered(damage(file, seed, seed % 4 > 0))),
    );
    expect(outcomes.size).toBe(2);
  });

  test('takes no page for another, of its own or of a file like it', () => {
    const text = Buffer.from(file).indexOf(index.extract(0).subarray(0, 50)) - 3;
    const page = (from, number) => from.subarray(text + 2056 * number, text + 2056 * (number + 1));
    const similar = BdIndex.build(cutIntoRecords(randomText(60_000).with(5000, 0x5a), 9, 1), {
      minLength: 24,
    });
    const other = serializeIndex(similar);
    const shift = Buffer.from(other).indexOf(index.extract(0).subarray(0, 50)) - 3 - text;
    for (const foreign of [page(file, 2), page(other.subarray(shift), 1)]) {
      const changed = file.slice();
      page(changed, 1).set(foreign);
      expect(() => inPlace(changed).countBatch(['A'])).toThrow(codedError('DAMAGED_INDEX', /checksum/));
    }
  });
});
