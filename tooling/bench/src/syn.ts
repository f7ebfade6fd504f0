import { mutate, seededRandom } from '@bd-anchors/oracles/texts';
import { readCorpus, sequences } from './corpus';

const AMINO_ACIDS = 'ACDEFGHIKLMNPQRSTVWY';
const LENGTH = 1000;

export interface StringSet {
  dictionary: string[];
  queries: string[];
}

/**
 * The paper's SYN. Each query is the one before after d × 1,000 edits, starting from a real protein. Its
 * cluster is itself and K − 1 strings that are each up to (d − 0.05) × 1,000 edits from it.
 */
export function syn(d: number, k: number, clusters = 50, seed = 1): StringSet {
  const random = seededRandom(seed);
  const edited = (string: string, edits: number): string =>
    mutate(string, edits, AMINO_ACIDS, random).join('');
  const queries = [
    sequences(readCorpus('uniprot.fa.gz'))
      .filter(({ length }) => length >= LENGTH)[0]
      .slice(0, LENGTH),
  ];
  while (queries.length < clusters) queries.push(edited(queries[queries.length - 1], Math.round(d * LENGTH)));
  const most = Math.round((d - 0.05) * LENGTH);
  const dictionary = queries.flatMap((query) => [
    query,
    ...Array.from({ length: k - 1 }, () => edited(query, 1 + random(most))),
  ]);
  return { dictionary, queries };
}
