import { checkProperty, cutIntoRecords, proseTexts, repeatsByCounting, texts } from '@bd-anchors/oracles';
import fc from 'fast-check';
import { findRepeats } from '@bd-anchors/repeats';
import { expect, test } from 'vitest';
import { streamRepeats } from '../index';

/** The records as a stream, in which each comes in pieces of `size` letters. */
async function* inPieces(records, size) {
  for (const { name, letters } of records) {
    const first = letters.subarray(0, size);
    yield { names: [name], letters: first, offsets: Uint32Array.of(0, first.length) };
    for (let from = size; from < letters.length; from += size) {
      const piece = letters.subarray(from, from + size);
      yield { names: [], letters: piece, offsets: Uint32Array.of(piece.length) };
    }
  }
}

test.each([
  ['dna', texts(400, ['ACGT', 'ACGTN']), repeatsByCounting],
  ['text', texts(400), repeatsByCounting],
  // The oracle knows no prose. The tests of `findRepeats` check its folding.
  ['prose', proseTexts(60), findRepeats],
])('repeats in a stream of %s follow the definition, however it is cut', (alphabet, arbitrary, expected) =>
  checkProperty(
    40,
    [arbitrary, fc.integer({ min: 2, max: 20 }), fc.integer({ min: 1, max: 200 }), fc.boolean()],
    async (text, minLength, size, hasReference) => {
      const [reference, ...records] = cutIntoRecords(text, 4, size);
      const options = { alphabet, minLength, ...(hasReference && { against: [reference] }) };
      const spans = [];
      for await (const { name, start, end } of streamRepeats(inPieces(records, size), {
        ...options,
        threads: 1,
        expectedLetters: text.length,
      }))
        name.forEach((record, row) => spans.push({ record, start: start[row], end: end[row] }));
      expect(spans).toEqual(expected(records, options));
    },
  ),
);
