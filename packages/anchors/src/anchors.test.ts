import {
  anchorsByDefinition,
  bytes,
  checkProperty,
  codedError,
  HARD_TEXTS,
  lambda,
  randomText,
  seededRandom,
  texts,
} from '@bd-anchors/oracles';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BlockScan } from './anchor-stream';
import { anchors, AnchorStream } from './index';

const definitions = fc
  .tuple(fc.oneof(fc.integer({ min: 1, max: 20 }), fc.integer({ min: 1, max: 130 })), fc.nat(), fc.nat(6))
  .map(([minLength, pick, kind]) =>
    kind > 4
      ? {
          minLength: minLength + 7,
          scheme: 'keyed',
          reduce: 7 + (pick % Math.min(minLength, kind % 2 ? 8 : 999)),
        }
      : {
          minLength,
          scheme: ['plain', 'reduced', 'reduced', 'randomized', 'randomized'][kind],
          reduce: kind === 0 ? 0 : pick % Math.min(minLength, kind % 2 ? 8 : 999),
        },
  );

describe("the paper's values", () => {
  test.each([
    ['aabaaabcbda', [3, 4, 5, 10]],
    ['aacaaaccbda', [3, 4, 5, 10]],
    ['abaaa', [2]],
    ['aacabaaaae', [0, 5]],
    ['abaa', []],
    ['', []],
  ])('anchors of %j at ℓ = 5', (text, expected) => {
    expect([...anchors(text, { minLength: 5 })]).toEqual(expected);
  });

  test('a reduced anchor is never an excluded rotation', () => {
    expect([...anchors('bcda', { minLength: 4, reduce: 1 })]).toEqual([0]);
  });

  test.each([
    [4, 8_945_664],
    [8, 4_585_792],
    [12, 2_900_899],
    [16, 1_848_180],
  ])('all binary strings of length 20 at ℓ = %i', (minLength, expected) => {
    const letters = (value, length) => new Uint8Array(length).map((_, i) => (value >> i) & 1);
    const anchorOf = Array.from(
      { length: 2 ** minLength },
      (_, w) => anchors(letters(w, minLength), { minLength })[0],
    );
    let total = 0;
    for (let value = 0; value < 2 ** 20; value++) {
      let set = 0;
      for (let i = 0; i + minLength <= 20; i++) set |= 1 << (i + anchorOf[(value >> i) % 2 ** minLength]);
      const size = set.toString(2).replaceAll('0', '').length;
      if (value % 251 === 0) expect(anchors(letters(value, 20), { minLength })).toHaveLength(size);
      total += size;
    }
    expect(total).toBe(expected);
  });

  test.each([
    [16, 0, 7_234, 175_379_201],
    [16, 6, 10_005, 242_954_527],
    [64, 0, 2_418, 59_231_830],
    [64, 9, 2_108, 51_195_008],
    [256, 0, 712, 17_457_579],
    [256, 12, 499, 11_948_238],
  ])('phage lambda at ℓ = %i, r = %i', (minLength, reduce, count, sum) => {
    const found = anchors(lambda(), { minLength, reduce });
    expect([found.length, found.reduce((a, b) => a + b)]).toEqual([count, sum]);
    if (reduce > 0) expect(anchors(lambda(), { minLength, scheme: 'reduced' })).toEqual(found);
  });
});

test('anchors follow the definition', () =>
  checkProperty(1500, [texts(500), definitions], (text, definition) => {
    expect([...anchors(text, definition)]).toEqual(anchorsByDefinition(text, definition));
  }));

test('so do those of indented lines, where many positions tie', () =>
  checkProperty(300, [definitions, fc.nat()], (definition, seed) => {
    const random = seededRandom(seed);
    const line = (i) =>
      ' '.repeat(random(seed % 2 ? 14 : 3) + 3) + ['ab', `a${i}`, `b${99 - i}`, '\n'][random(2) + (seed % 3)];
    const text = bytes(Array.from({ length: 50 }, (_, i) => line(i)).join(''));
    expect([...anchors(text, definition)]).toEqual(anchorsByDefinition(text, definition));
  }));

test('any order of the letters is followed', () =>
  checkProperty(200, [texts(300), definitions, fc.nat()], (text, { minLength, reduce }, seed) => {
    const random = seededRandom(seed);
    const order = Uint8Array.from(new Set(text)).sort(() => random(3) - 1);
    const definition = { minLength, reduce, order };
    expect([...anchors(text, definition)]).toEqual(anchorsByDefinition(text, definition));
  }));

test('neither the size of blocks nor the cuts of the input matter', () =>
  checkProperty(300, [texts(500), definitions, fc.integer({ min: 1, max: 70 })], (text, definition, size) => {
    const scan = new BlockScan({ ...definition, order: undefined }, size);
    const random = seededRandom(size);
    const parts = [];
    for (let at = 0; at < text.length;)
      scan.push(text.subarray(at, (at += random(90))), (part) => parts.push(part.slice()));
    expect([...parts, scan.end()].flatMap((part) => [...part])).toEqual([...anchors(text, definition)]);
  }));

describe.each(Object.entries(HARD_TEXTS))('%s', (_name, make) => {
  test.each([
    { minLength: 24, scheme: 'plain' },
    { minLength: 24, scheme: 'reduced', reduce: 5 },
    { minLength: 24, scheme: 'randomized', reduce: 5 },
    { minLength: 24, scheme: 'keyed', reduce: 9 },
  ])('across blocks, $scheme', (definition) => {
    const text = make(70_000);
    expect([...anchors(text, definition)]).toEqual(anchorsByDefinition(text, definition));
  });
});

test('a stream gives anchors before its end, and starts each record at 0', () => {
  const text = randomText(100_000);
  const options = { minLength: 100, scheme: 'randomized' };
  const stream = new AnchorStream(options);
  for (let record = 0; record < 2; record++) {
    const early = stream.push(text.subarray(0, 70_001));
    expect(early.length).toBeGreaterThan(1000);
    expect([...early, ...stream.push(text.subarray(70_001)), ...stream.end()]).toEqual([
      ...anchors(text, options),
    ]);
  }
});

test.each(['randomized', 'keyed'])('the %s scheme samples random text as a random order would', (scheme) => {
  const found = anchors(randomText(1_000_000), { minLength: 256, scheme, reduce: 15 });
  expect(found.length / (1_000_000 * (2 / 242))).toBeCloseTo(1, 1);
});

test.each([...'ACGTNX \t\n\0-=*_0/#.'])('the hashed schemes avoid a run of %j', (letter) => {
  const text = randomText(256);
  text.set(bytes(letter.repeat(60)), 100);
  for (const scheme of ['randomized', 'keyed']) {
    const [anchor] = anchors(text, { minLength: 256, scheme });
    expect(anchor < 100 || anchor > 144).toBe(true);
  }
});

test('the default r is clamped, and is defined for one letter', () => {
  expect([...anchors('aaaaaa', { minLength: 4, scheme: 'reduced' })]).toEqual([0, 1, 2]);
  expect([...anchors('babab', { minLength: 3, scheme: 'reduced' })]).toEqual([0, 1, 2]);
});

test.each([
  [{ minLength: 0 }, /minLength must be a whole number from 1/],
  [{ minLength: 2.5 }, /not 2.5/],
  [{ minLength: 4, reduce: 4 }, /reduce must be a whole number from 0 to 3/],
  [{ scheme: 'plain', reduce: 1 }, /use the reduced scheme/],
  [{ scheme: 'best' }, /one of randomized, reduced, plain/],
  [{ scheme: 'keyed', minLength: 7 }, /at least 8 letters/],
  [{ scheme: 'keyed', reduce: 6 }, /from 7 to 63/],
  [{ order: 'abc', scheme: 'keyed' }, /plain or reduced/],
  [{ order: 'ab' }, /misses 'c'/],
  [{ order: 'abca' }, /'a' twice/],
  [{ order: 'abc', scheme: 'randomized' }, /plain or reduced/],
])('%j is refused', (options, message) => {
  expect(() => anchors('abc', options)).toThrow(codedError('BAD_ARGUMENT', message));
});

test('a stream refuses to guess r', () => {
  expect(() => new AnchorStream({ scheme: 'reduced' })).toThrow(codedError('BAD_ARGUMENT', /needs reduce/));
});
