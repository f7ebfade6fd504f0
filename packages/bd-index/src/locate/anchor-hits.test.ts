import {
  anchorsByDefinition,
  checkProperty,
  codedError,
  cutIntoRecords,
  latin1,
  locateByScan,
  randomText,
  seededRandom,
  texts,
  windowAnchorsByDefinition,
} from '@bd-anchors/oracles';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BdIndex } from '../index';

test("the paper's example", () => {
  const index = BdIndex.build('aabaaabcbda', { minLength: 5, scheme: 'plain' });
  expect([...index.anchorsOf('aacabaaaae')]).toEqual([0, 5]);
  expect(index.anchorHits('aacabaaaae', 5, { alpha: 3, beta: 3 })).toEqual([{ record: '1', position: 3 }]);
});

describe.each(['auto', 'range', 'verify'])('%s', (strategy) => {
  test.each(['randomized', 'reduced', 'plain'])('%s: hits follow the definition, for any α and β', (scheme) =>
    checkProperty(
      60,
      [texts(500).filter((text) => text.length > 0), fc.integer({ min: 1, max: 20 }), fc.nat()],
      (query, minLength, seed) => {
        const random = seededRandom(seed);
        const records = cutIntoRecords(query, 1 + random(3), seed);
        const index = BdIndex.build(records, { minLength, scheme });
        const anchored = records.map(({ letters }) => anchorsByDefinition(letters, index.info));
        for (let round = 0; round < 5; round++) {
          const anchor = random(query.length);
          const reach = (room) => 1 + random(Math.min(room, 2 * minLength));
          const fragments = Array.from({ length: 6 }, () => ({
            alpha: reach(anchor + 1),
            beta: reach(query.length - anchor),
          }));
          const expected = fragments.map(({ alpha, beta }) =>
            records.flatMap(({ name, letters }, i) =>
              anchored[i]
                .filter(
                  (at) =>
                    at >= alpha - 1 &&
                    latin1(letters).startsWith(
                      latin1(query.subarray(anchor - alpha + 1, anchor + beta)),
                      at - alpha + 1,
                    ),
                )
                .map((position) => ({ record: name, position })),
            ),
          );
          expect(index.fragmentHits(query, anchor, fragments, { strategy })).toEqual(expected);
        }
      },
    ),
  );
});

test('the windows that share an anchor get all their occurrences', () => {
  const text = randomText(3000, 'AC');
  const index = BdIndex.build(text, { minLength: 10 });
  const query = text.subarray(0, 80);
  const byWindow = windowAnchorsByDefinition(query, index.info);
  for (const anchor of index.anchorsOf(query)) {
    const starts = [...byWindow.keys()].filter((start) => byWindow[start] === anchor);
    const found = index.fragmentHits(
      query,
      anchor,
      starts.map((start) => ({ alpha: anchor - start + 1, beta: start + 10 - anchor })),
    );
    starts.forEach((start, i) => {
      const occurrences = locateByScan([{ name: '1', letters: text }], query.subarray(start, start + 10));
      expect(found[i].map(({ position }) => position - anchor + start)).toEqual(
        occurrences.map((hit) => hit.start),
      );
    });
  }
});

test.each([
  [9, { alpha: 1, beta: 1 }, /anchor must be a whole number from 0 to 4/],
  [2, { alpha: 0, beta: 1 }, /alpha must be a whole number from 1 to 3/],
  [2, { alpha: 1, beta: 4 }, /beta must be a whole number from 1 to 3/],
])('anchor %i with %j is refused', (anchor, reach, message) => {
  expect(() => BdIndex.build('abaaa').anchorHits('abaaa', anchor, reach)).toThrow(
    codedError('BAD_ARGUMENT', message),
  );
});
