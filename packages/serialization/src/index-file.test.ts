import { BdIndex } from '@bd-anchors/bd-index';
import {
  bytes,
  checkProperty,
  codedError,
  cutIntoRecords,
  patternsFrom,
  randomText,
  texts,
} from '@bd-anchors/oracles';
import fc from 'fast-check';
import { Unpackr } from 'msgpackr';
import { describe, expect, test } from 'vitest';
import { checksum } from './codecs';
import { deserializeIndex, serializeIndex, SIGNATURE_BYTES } from './index';
import { builds } from './test-support';

test('an index reads back as it was, and always as the same bytes', () =>
  checkProperty(200, [texts(1500), builds, fc.integer({ min: 1, max: 5 })], (text, options, recordCount) => {
    const records = cutIntoRecords(text, recordCount, 1).map(({ name, letters }) => ({
      name: `é\t${name}`,
      letters,
    }));
    const index = BdIndex.build(records, options);
    const file = serializeIndex(index);
    const copy = deserializeIndex(file);
    const patterns = patternsFrom(text, options.minLength, 10, 1);
    expect(copy.info).toEqual(index.info);
    expect(copy.locateBatch(patterns)).toEqual(index.locateBatch(patterns));
    records.forEach(({ name }, i) =>
      expect([copy.recordName(i), copy.extract(i)]).toEqual([name, index.extract(i)]),
    );
    expect(Buffer.compare(serializeIndex(copy), file)).toBe(0);
    expect(Buffer.compare(serializeIndex(BdIndex.build(records, options)), file)).toBe(0);
  }));

test('DNA of several chunks, with a gap across their edge, takes two bits a letter', () => {
  const text = randomText(5_000_003).fill(0x4e, 4_000_000, 4_300_000);
  const file = serializeIndex(BdIndex.build(text, { minLength: 1024, alphabet: 'dna' }));
  expect(file.length).toBeLessThan(0.3 * text.length);
  expect(Buffer.compare(deserializeIndex(file).extract(0), text)).toBe(0);
});

test('an order of the letters is saved', () => {
  const index = BdIndex.build(randomText(999), {
    minLength: 9,
    scheme: 'plain',
    order: 'gtca',
    alphabet: 'dna',
  });
  const copy = deserializeIndex(serializeIndex(index));
  expect(() => copy.verify()).not.toThrow();
  expect(copy.locate(index.extract(0, 500, 540))).toMatchObject([{ start: 500 }]);
});

test('the checksum is XXH32', () => {
  const sums = ['', 'abc', 'Nobody inspects the spammish repetition'].map((text) => checksum(bytes(text), 0));
  expect(sums).toEqual([0x02cc5d05, 0x32d153ff, 0xe2293b2f]);
});

describe('a small file', () => {
  const text = [randomText(300).fill(0x4e, 100, 130), 'ACGT'];
  const file = serializeIndex(BdIndex.build(text, { minLength: 16, alphabet: 'dna', scheme: 'keyed' }));
  const anyRefusal = expect.objectContaining({
    code: expect.stringMatching(/^(DAMAGED|NEWER|NOT_AN)_INDEX$/),
  });

  test('is a sequence of MessagePack values', () => {
    const values = new Unpackr({ useRecords: false }).unpackMultiple(file);
    expect(values[0]).toMatchObject({
      magic: 'bd-anchors',
      formatVersion: 3,
      minLength: 16,
      alphabet: 'dna',
    });
    expect(values.at(-4)).toMatchObject({ records: 2, letters: 304, runs: 1 });
    expect(file[file.length - 10 - values.at(-2)] >> 4).toBe(8);
  });

  test('is refused with any bit flipped', () => {
    for (let bit = 0; bit < 8 * file.length; bit++) {
      expect(() => deserializeIndex(file.with(bit >> 3, file[bit >> 3] ^ (1 << (bit & 7))))).toThrow(
        anyRefusal,
      );
    }
  });

  test('is refused at any other length', () => {
    for (let length = 1; length < file.length; length++) {
      expect(() => deserializeIndex(file.subarray(0, length))).toThrow(codedError('DAMAGED_INDEX'));
    }
    expect(() => deserializeIndex(Uint8Array.of(...file, 0))).toThrow(
      codedError('DAMAGED_INDEX', /its end is garbled/),
    );
  });

  test('from a later version asks for an upgrade', () => {
    expect(() => deserializeIndex(file.with(SIGNATURE_BYTES, 4))).toThrow(
      codedError('NEWER_INDEX', /version 4.*upgrade/),
    );
  });
});

test.each(['', '>a\nACGT\n', 'x'.repeat(99)])('%j is no index', (text) => {
  expect(() => deserializeIndex(bytes(text))).toThrow(codedError('NOT_AN_INDEX'));
});
