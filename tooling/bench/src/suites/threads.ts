import { chrX, corpusFile, readCorpus, sequences } from '../corpus';
import { measureBda, median, repeat } from '../measure';
import { writeFasta } from '../mutated-genome';
import { workFile } from '../paths';
import { cutPatterns, writeLines, writeStrings } from '../patterns';
import { checkSameHits } from '../peers';
import { printTable } from '../report';
import { runJob } from '../run-job';
import type { Settings } from '../settings';

export function threads({ rounds }: Settings): void {
  const [fasta, index, genes] = [writeFasta('chrX', chrX()), workFile('chrX.bda'), workFile('16s.bda')];
  const dna = readCorpus('dna');
  const locate = writeLines('locate.in', cutPatterns(dna, 256, 1_000_000, 1));
  const match = writeLines('match.in', cutPatterns(dna, 10_000, 5000, 1));
  const nearest = writeStrings('nearest.in', sequences(readCorpus('16s.fa')).slice(0, 100));
  measureBda(['index', corpusFile('16s.fa'), '-l', '16', '-o', genes]);

  const runs = repeat(2 * rounds - 1, () =>
    [1, 2].map((count) => {
      const [built, builtSmall] = [64, 256]
        .map((minLength) => runJob('build', fasta, index, { minLength, threads: count }))
        .reverse();
      const batches = {
        ...runJob('batches', index, { locate, match, nearest: undefined }, count),
        ...runJob('batches', genes, { locate: undefined, match: undefined, nearest }, count),
      };
      const seconds = {
        '`bda index` of chrX.fa, ℓ = 256, whole process': measureBda([
          'index',
          fasta,
          '-l',
          '256',
          '-t',
          `${count}`,
          '-o',
          index,
        ]).seconds,
        'its sampling and sorting alone': built.construction,
        '`writeCollection` of chrX.fa, ℓ = 64': builtSmall.all,
        'locate a million patterns': batches.locate.seconds,
        'match 5,000 queries of 10,000': batches.match.seconds,
        'nearest for 100 16S genes': batches.nearest.seconds,
        '`bda locate` of the million, whole process': measureBda([
          'locate',
          index,
          '-f',
          locate,
          '-t',
          `${count}`,
          '-o',
          '/dev/null',
        ]).seconds,
      };
      return { seconds, batches };
    }),
  );
  for (const [kind, answers] of Object.entries(runs[0][0].batches))
    checkSameHits(kind, answers, runs[0][1].batches[kind]);
  const rows = (Object.keys(runs[0][0].seconds) as (keyof (typeof runs)[0][0]['seconds'])[]).map((job) => {
    const [one, two] = [0, 1].map((side) => median(runs.map((run) => run[side].seconds[job])));
    return { job, 'one thread, s': one, 'two threads, s': two, 'times faster': one / two };
  });
  printTable('Threads', rows);
}
