import { scatteredCopies, sharedLicence, tandemCopies } from '@bd-anchors/oracles';
import { expect, test } from 'vitest';
import { BdIndex } from '../index';
import { shardOf } from '../internal';

function stepsOf({ records, queries }, options) {
  const index = BdIndex.build(
    records.map((letters, i) => ({ name: `${i}`, letters })),
    { minLength: 32 },
  );
  index.matchBatch(queries, options);
  return shardOf(index).lookup().steps;
}

const SUMMARY = { maxHits: 0 };

test.each([
  ['a summary of documents that open with one licence', (times) => sharedLicence(700 * times), SUMMARY],
  ['a summary of documents that hold one licence', (times) => sharedLicence(700 * times, 50), SUMMARY],
  ['runs that are too short to match', (times) => scatteredCopies(200 * times), { minLength: 200 }],
  ['a summary of runs', (times) => scatteredCopies(300 * times), SUMMARY],
  [
    'short tandem repeats that are too short to match',
    (times) => scatteredCopies(200 * times, 'CA'.repeat(40)),
    { minLength: 200 },
  ],
  ['the first matches of documents with one licence', (times) => sharedLicence(700 * times), { maxHits: 3 }],
  ['the first matches of runs', (times) => scatteredCopies(300 * times), { maxHits: 3 }],
  ['a listing of tandem copies', (times) => tandemCopies(300 * times), {}],
  ['a listing of tandem copies of a short unit', (times) => tandemCopies(3000 * times, 5), {}],
  ['a summary of tandem copies', (times) => tandemCopies(300 * times), SUMMARY],
])('%s: ten times the input takes at most fifteen times the work', (_name, make, options) => {
  const once = stepsOf(make(1), options);
  expect(once).toBeGreaterThan(0);
  expect(stepsOf(make(10), options)).toBeLessThan(15 * once);
});
