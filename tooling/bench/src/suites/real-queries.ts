// `nearest` on amplicons and on misspelt words.
import { writeFileSync } from 'node:fs';
import { Dictionary, type NearestOptions, type NeighbourColumns } from '@bd-anchors/edit-search';
import { distance } from 'fastest-levenshtein';
import { genes, misspeltWords, readWords } from '../corpus';
import { debianProgram } from '../debian';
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

/** Whole processes, from FASTA and from lines. */
function exactProcesses(references: string[], queries: string[], rounds: number): Row[] {
  const lines = [writeStrings('dictionary', references), writeStrings('queries', queries)];
  const fasta = [writeNumbered('genes.fa', references), writeNumbered('few.fa', queries)];
  const runs = repeat(rounds, () => ({
    peer: timed(() => runNearestPeer('infix', ...lines, `${K}`)),
    ours: [fasta, lines].map((files) =>
      measureBda(['nearest', ...files, '-k', `${K}`, '--align', 'infix', '-t', '1']),
    ),
  }));
  const peerSeconds = median(runs.map(({ peer }) => peer.seconds));
  return ['FASTA', 'lines'].map((format, side) => {
    const rows = runs[0].ours[side].stdout
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split('\t').map(Number));
    const { places, distances } = runs[0].peer.result;
    // Lines are numbered from 1.
    checkSameList(
      format,
      rows.map((row) => `${row[2] - side} ${row[3]}`),
      places.map((place, i) => `${place} ${distances[i]}`),
    );
    const seconds = median(runs.map(({ ours }) => ours[side].seconds));
    return rowOf(`the same, whole process from ${format}`, queries.length, seconds, 'edlib', peerSeconds);
  });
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
    rowOf('amplicons, exact, in process', queries.length, exact.seconds, 'edlib', peer.seconds),
    ...exactProcesses(references, queries, rounds),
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

function amongWords(rounds: number): Row {
  const [words, queries] = [readWords(), misspeltWords(MISSPELT)];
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
  printTable(`The ${K} nearest`, [...amplicons(rounds), amongWords(rounds)]);
}
