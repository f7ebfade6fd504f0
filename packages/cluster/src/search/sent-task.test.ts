import { deserialize, serialize } from 'node:v8';
import { packStrings } from '@bd-anchors/core-strings';
import { latin1, randomText } from '@bd-anchors/oracles';
import { expect, test } from 'vitest';
import { packTask, withSentTask } from './sent-task';

const dna = latin1(randomText(1001));

test('soft-masked letters are packed too', () => {
  const packed = (letters) => packTask({ kind: 'locate', input: { queries: packStrings([letters]) } }).dna;
  expect([packed(dna.toLowerCase()), packed(dna).length]).toEqual([packed(dna), 1001]);
});

test.each([
  [[dna, 'NNNacgu', dna], true],
  [['ACGTACGTACGTACG'], true],
  [['RYRYRYRY', 'é'], false],
  [['', ''], false],
])('queries arrive as they were sent (%#)', async (strings, isPacked) => {
  const queries = packStrings(strings);
  const sent = deserialize(serialize(packTask({ kind: 'locate', input: { queries } })));
  const arrived = await withSentTask(sent, async ({ input }) => [
    latin1(input.queries.letters),
    [...input.queries.offsets],
  ]);
  expect([...arrived, 'dna' in sent]).toEqual([latin1(queries.letters), [...queries.offsets], isPacked]);
});
