import { BdIndex } from '@bd-anchors/bd-index';
import { Dictionary } from '@bd-anchors/edit-search';
import {
  allowCodedError,
  checkProperty,
  codedError,
  cutIntoRecords,
  damage,
  HARD_TEXTS,
  patternsFrom,
  randomText,
} from '@bd-anchors/oracles';
import fc from 'fast-check';
import { Unpackr } from 'msgpackr';
import { expect, test } from 'vitest';
import { checksum } from './codecs';
import { FrameWriter } from './frames';
import { deserializeIndex, serializeIndex } from './index';

const text = Uint8Array.of(
  ...randomText(150),
  ...HARD_TEXTS['one letter'](40),
  ...HARD_TEXTS.Fibonacci(400),
  0x4e,
);
const patterns = patternsFrom(text, 8, 30, 1);
const files = fc.constantFrom(
  ...['dna', 'text'].map((alphabet) =>
    serializeIndex(BdIndex.build(cutIntoRecords(text, 4, 1), { minLength: 8, alphabet })),
  ),
);

/** The file with its maps and bins changed, and its checksums made to fit. */
function forge(file, change) {
  const frames = new Unpackr({ useRecords: false }).unpackMultiple(file).filter((_, i) => i % 2 === 0);
  const [header, ...rest] = change(frames);
  const [first, shard] = [new FrameWriter(), new FrameWriter()];
  const body = [
    ...first.map(header),
    ...shard.map(rest[0]),
    ...rest.slice(1, -1).flatMap((bin) => [...shard.bin(bin)]),
  ];
  const seed = checksum(new Uint8Array(Uint32Array.of(first.chain, shard.chain).buffer), 0);
  return Buffer.concat([...body, ...new FrameWriter(seed).map(rest.at(-1))]);
}

test('any change to a file is refused', () =>
  checkProperty(3000, [files, fc.nat()], (file, seed) => {
    const damaged = damage(file, seed);
    fc.pre(Buffer.compare(damaged, file) !== 0);
    expect(() => deserializeIndex(damaged)).toThrow(
      expect.objectContaining({ code: expect.stringMatching(/_INDEX$/) }),
    );
  }));

test('with its checksums made to fit, a damaged file never crashes a search', async () => {
  const values = [0, 1, 2, 7, 9, 300, 2 ** 31, 2 ** 32, 1e15, -1, 0.5, null, true, 'plain', 'protein'];
  let searched = 0;
  await checkProperty(1500, [files, fc.nat(), fc.constantFrom(...values)], (file, seed, value) => {
    const forged = forge(file, (frames) => {
      const frame = frames[seed % frames.length];
      const keys = frame instanceof Uint8Array ? undefined : Object.keys(frame);
      return frames.with(
        seed % frames.length,
        keys ? { ...frame, [keys[(seed >> 8) % keys.length]]: value } : damage(frame, seed, true),
      );
    });
    try {
      const index = deserializeIndex(forged);
      searched++;
      for (const strategy of ['auto', 'range', 'verify']) index.locateBatch(patterns, { strategy });
      index.match(text);
      index.fragmentHits(text, 170, [{ alpha: 3, beta: 9 }]);
      new Dictionary(index).nearest(patterns[0], { cigar: true });
    } catch (error) {
      allowCodedError(error);
    }
  });
  expect(searched).toBeGreaterThan(200);
});

test.each(['records', 'letters', 'anchors', 'runs', 'rightSlots', 'leftSlots', 'nameBytes'])(
  'a claim of huge %s takes no memory',
  (field) => {
    const forged = forge(fc.sample(files, { seed: 1 })[0], (frames) =>
      frames.with(1, { ...frames[1], [field]: 2e9 }),
    );
    const before = process.memoryUsage().external;
    expect(() => deserializeIndex(forged)).toThrow(codedError('DAMAGED_INDEX', /cut short/));
    expect(process.memoryUsage().external - before).toBeLessThan(1e7);
  },
);
