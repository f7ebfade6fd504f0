import { BdIndex, type MatchOptions } from '@bd-anchors/bd-index';
import type { Text } from '@bd-anchors/core-strings';
import { Dictionary, type NearestOptions } from '@bd-anchors/edit-search';
import {
  type Cliff,
  longNeighbours,
  scatteredCopies,
  sharedLicence,
  tandemCopies,
} from '@bd-anchors/oracles';
import { median, repeat, timed } from '../measure';
import { printTable } from '../report';
import type { Settings } from '../settings';

/** Indexes a text, and gives the search to time. */
type Search = (text: Text, queries: Uint8Array[]) => () => unknown;

const match =
  (options: MatchOptions): Search =>
  (text, queries) => {
    const index = BdIndex.build(text, { minLength: 32 });
    return () => index.matchBatch(queries, options);
  };

const nearest =
  (options: NearestOptions): Search =>
  (text, queries) => {
    const dictionary = Dictionary.build(text, { minLength: 32, alphabet: 'dna' });
    return () => dictionary.nearestBatch(queries, options);
  };

const INPUTS = {
  '700 documents with one licence': (times: number) => sharedLicence(700 * times),
  '300 runs of 80 A': (times: number) => scatteredCopies(300 * times),
  '2,000 copies of 171 letters': (times: number) => tandemCopies(2000 * times),
  '20 records of 30 kb': (times: number) => longNeighbours(30_000 * times),
};

const CLIFFS: [command: string, search: Search, input: keyof typeof INPUTS][] = [
  ['match --summary', match({ maxHits: 0 }), '700 documents with one licence'],
  ['match --max-hits 1', match({ maxHits: 1 }), '700 documents with one licence'],
  ['match -l 200', match({ minLength: 200 }), '300 runs of 80 A'],
  ['match --summary', match({ maxHits: 0 }), '300 runs of 80 A'],
  ['match', match({}), '2,000 copies of 171 letters'],
  ['nearest --max-seed-hits 1', nearest({ maxSeedHits: 1 }), '20 records of 30 kb'],
  ['nearest --max-seed-hits 1 --mode fast', nearest({ maxSeedHits: 1, mode: 'fast' }), '20 records of 30 kb'],
  ['nearest --strand both', nearest({ strand: 'both' }), '20 records of 30 kb'],
];

/** Each search has a new index, which remembers nothing of the last. */
function millisecondsOf(search: Search, { records, queries }: Cliff): number {
  return (
    1000 *
    timed(
      search(
        records.map((letters, i) => ({ name: `${i}`, letters })),
        queries,
      ),
    ).seconds
  );
}

export function cliffs({ rounds }: Settings): void {
  const rows = CLIFFS.map(([command, search, input]) => {
    const inputs = [1, 10].map(INPUTS[input]);
    const runs = repeat(rounds + 1, () => inputs.map((cliff) => millisecondsOf(search, cliff))).slice(1);
    const [once, tenTimes] = [0, 1].map((size) => median(runs.map((pair) => pair[size])));
    return { search: `\`${command}\``, input, '×1, ms': once, '×10, ms': tenTimes, ratio: tenTimes / once };
  });
  printTable('Inputs that invite quadratic time: the search alone, ℓ = 32', rows);
}
