import type { Alphabet } from '@bd-anchors/core-strings';
import { Dictionary, type NearestOptions } from '@bd-anchors/edit-search';
import { genes, readCorpus, sequences } from '../corpus';
import { median, repeat, timed } from '../measure';
import { writeStrings } from '../patterns';
import { checkSameList, runNearestPeer } from '../peers';
import { printTable, type Row } from '../report';
import type { Settings } from '../settings';
import { type StringSet, syn } from '../syn';

interface Case extends StringSet {
  name: string;
  k: number;
  alphabet: Alphabet;
}

const QUERIES = 50;

function realCases(): Case[] {
  return [
    { name: '16s', k: 10, alphabet: 'dna', ...genes() },
    {
      name: 'uniprot',
      k: 10,
      alphabet: 'protein',
      dictionary: sequences(readCorpus('uniprot.fa.gz')),
      queries: sequences(readCorpus('uniprot-queries.fa.gz')).slice(0, QUERIES),
    },
  ];
}

function synCase(d: number, clusters = QUERIES): Case {
  const { dictionary, queries } = syn(d, 20, clusters);
  return {
    name: `SYN, d = ${d.toFixed(2)}`,
    k: 20,
    alphabet: 'protein',
    dictionary,
    queries: queries.slice(0, QUERIES),
  };
}

/** Milliseconds a query, and the answers. */
function search(
  dictionary: Dictionary,
  { queries, k }: Case,
  options: NearestOptions,
  rounds: number,
): { millis: number; record: Uint32Array; distance: Uint32Array } {
  const runs = repeat(rounds, () => timed(() => dictionary.nearestBatch(queries, { k, ...options })));
  return { millis: (1000 * median(runs.map(({ seconds }) => seconds))) / queries.length, ...runs[0].result };
}

function compareOn(set: Case, rounds: number): Row {
  const { name, k, alphabet, queries } = set;
  const peer = runNearestPeer(
    'scan',
    writeStrings('dictionary', set.dictionary),
    writeStrings('queries', queries),
    `${k}`,
  );
  const peerMillis = (1000 * peer.seconds) / queries.length;
  const { seconds: buildSeconds, result: dictionary } = timed(() =>
    Dictionary.build(set.dictionary, { alphabet }),
  );
  const exact = search(dictionary, set, {}, rounds);
  checkSameList(name, exact.record, peer.places);
  checkSameList(name, exact.distance, peer.distances);
  // With K answers a query, precision, recall and F1 are one number.
  const recall = ({ distance }: typeof exact): number =>
    distance.filter((found, row) => found <= peer.distances[row - (row % k) + k - 1]).length /
    peer.distances.length;
  const fast = search(dictionary, set, { mode: 'fast' }, rounds);
  return {
    set: name,
    ℓ: dictionary.index.info.minLength,
    'build, s': buildSeconds,
    'edlib, ms': peerMillis,
    'exact, ms': exact.millis,
    'times faster': peerMillis / exact.millis,
    'fast, ms': fast.millis,
    'fast, times faster': peerMillis / fast.millis,
    recall: recall(fast),
    'recall at τ = δ = 0': recall(search(dictionary, set, { mode: 'fast', tau: 0, delta: 0 }, 1)),
  };
}

export function againstEdlibScan({ rounds }: Settings): void {
  // So that the first set does not pay for compiling the code.
  const warmUp = synCase(0.12);
  for (const mode of ['exact', 'fast'] as const)
    search(Dictionary.build(warmUp.dictionary, warmUp), warmUp, { mode }, 2);
  const cases = [...[0.1, 0.15, 0.2, 0.25, 0.3].map((d) => synCase(d)), ...realCases()];
  printTable(
    'Nearest strings, against a scan with edlib: time a query',
    cases.map((set) => compareOn(set, rounds)),
  );
}

export function dictionaryGrowth({ rounds }: Settings): void {
  const tenth = (set: Case): Case[] => [
    { ...set, dictionary: set.dictionary.filter((_, i) => i % 10 === 0) },
    set,
  ];
  const rows = [[synCase(0.2), synCase(0.2, 10 * QUERIES)], ...realCases().map(tenth)].map((sets) => {
    const [small, large] = sets.map((set) => {
      const dictionary = Dictionary.build(set.dictionary, { alphabet: set.alphabet });
      return (['exact', 'fast'] as const).map((mode) => search(dictionary, set, { mode }, rounds).millis);
    });
    return {
      set: sets[0].name,
      strings: sets[0].dictionary.length,
      'exact, ms': small[0],
      'exact at 10 times, ms': large[0],
      'fast, ms': small[1],
      'fast at 10 times, ms': large[1],
    };
  });
  printTable('Nearest strings in a dictionary ten times larger: time a query', rows);
}
