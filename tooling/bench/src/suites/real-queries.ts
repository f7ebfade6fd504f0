// `nearest` on amplicons and on misspelt words.
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { Dictionary, type NearestOptions, type NeighbourColumns } from '@bd-anchors/edit-search';
import { mutate, seededRandom } from '@bd-anchors/oracles/texts';
import { distance } from 'fastest-levenshtein';
import { genes } from '../corpus';
import { debianProgram, unpacked } from '../debian';
import { measureBda, measureProcess, median, repeat, timed } from '../measure';
import { workFile } from '../paths';
import { writeStrings } from '../patterns';
import { checkSameList, runNearestPeer } from '../peers';
import { printTable, type Row } from '../report';
import type { Settings } from '../settings';

const K = 5;
const AMPLICON = [500, 753];
const MISSPELT = 100;
/** Whole processes get each query so many times, so that their start is a small part. */
const REPEATS = 40;

/** After a round that is not timed. */
function search(
  dictionary: Dictionary,
  queries: string[],
  options: NearestOptions,
  rounds: number,
): NeighbourColumns & { seconds: number } {
  const runs = repeat(rounds + 1, () => timed(() => dictionary.nearestBatch(queries, { k: K, ...options })));
  return { ...runs[0].result, seconds: median(runs.slice(1).map(({ seconds }) => seconds)) };
}

function rowOf(job: string, queries: number, seconds: number, peer: string, peerSeconds: number): Row {
  return {
    job,
    'ms a query': (1000 * seconds) / queries,
    peer,
    'its ms': (1000 * peerSeconds) / queries,
    'times faster': peerSeconds / seconds,
  };
}

function writeNumbered(name: string, strings: string[]): string {
  writeFileSync(workFile(name), strings.map((letters, place) => `>${place}\n${letters}\n`).join(''));
  return workFile(name);
}

function amplicons(rounds: number): Row[] {
  const { dictionary: references, queries: whole } = genes();
  const queries = whole.map((gene) => gene.slice(...AMPLICON));
  const dictionary = Dictionary.build(references, { alphabet: 'dna' });
  const peer = runNearestPeer(
    'infix',
    writeStrings('dictionary', references),
    writeStrings('queries', queries),
    `${K}`,
  );
  const exact = search(dictionary, queries, { align: 'infix' }, rounds);
  checkSameList('amplicons', [...exact.record, ...exact.distance], [...peer.places, ...peer.distances]);

  const files = [
    writeNumbered('genes.fa', references),
    writeNumbered('amplicons.fa', repeat(REPEATS, () => queries).flat()),
  ];
  const runs = repeat(rounds, () => [
    measureBda([
      'nearest',
      ...files,
      '-k',
      `${K}`,
      '--align',
      'infix',
      '--mode',
      'fast',
      '--output-format',
      'blast6',
      '-t',
      '1',
    ]),
    measureProcess(debianProgram('vsearch'), [
      '--usearch_global',
      files[1],
      '--db',
      files[0],
      '--id',
      '0.5',
      '--maxaccepts',
      `${K}`,
      '--threads',
      '1',
      '--quiet',
      '--blast6out',
      '-',
    ]),
  ]);
  const [ours, theirs] = [0, 1].map((side) => {
    const hits = runs[0][side].stdout.split('\n').map((line) => line.split('\t').slice(0, 2).map(Number));
    const isBest = (query: string, place: number): boolean => {
      const found = hits
        .filter(([own, record]) => own === place && record >= 0)
        .map(([, record]) => references[record]);
      return (
        found.length > 0 &&
        Dictionary.build(found, { alphabet: 'dna' }).nearest(query, { align: 'infix' })[0].distance ===
          peer.distances[K * place]
      );
    };
    return {
      best: `${queries.filter(isBest).length} of ${queries.length}`,
      seconds: median(runs.map((pair) => pair[side].seconds)),
    };
  });
  return [
    rowOf('amplicons, exact', queries.length, exact.seconds, 'edlib', peer.seconds),
    rowOf(
      `amplicons, fast: the best for ${ours.best}`,
      REPEATS * queries.length,
      ours.seconds,
      `vsearch: ${theirs.best}`,
      theirs.seconds,
    ),
  ];
}

function nearestByScan(words: string[], query: string): number[] {
  const best: { place: number; edits: number }[] = [];
  for (let place = 0; place < words.length; place++) {
    const edits = distance(query, words[place]);
    if (best.length === K && edits >= best[K - 1].edits) continue;
    best.splice(best.findLastIndex((other) => other.edits <= edits) + 1, 0, { place, edits });
    best.length = Math.min(best.length, K);
  }
  return best.map(({ place }) => place);
}

function misspeltWords(rounds: number): Row {
  const words = readFileSync(
    path.join(unpacked('wamerican-huge'), 'usr/share/dict/american-english-huge'),
    'utf8',
  )
    .trim()
    .split('\n');
  const random = seededRandom(1);
  const queries = repeat(MISSPELT, () =>
    mutate(words[random(words.length)], 1 + random(2), 'abcdefghijklmnopqrstuvwxyz', random).join(''),
  );
  const ours = search(Dictionary.build(words), queries, {}, rounds);
  const peer = timed(() => queries.flatMap((query) => nearestByScan(words, query)));
  checkSameList('words', ours.record, peer.result);
  return rowOf(
    `misspelt words among ${words.length.toLocaleString('en')}, exact`,
    MISSPELT,
    ours.seconds,
    'fastest-levenshtein',
    peer.seconds,
  );
}

export function realQueries({ rounds }: Settings): void {
  printTable(`The ${K} nearest`, [...amplicons(rounds), misspeltWords(rounds)]);
}
