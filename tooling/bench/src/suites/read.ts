import { statSync, writeFileSync } from 'node:fs';
import { chrX } from '../corpus';
import { debianProgram } from '../debian';
import { measureProcess, median, repeat } from '../measure';
import { fastaRecord } from '../mutated-genome';
import { workFile } from '../paths';
import { checkSameList } from '../peers';
import { printTable } from '../report';
import { runJob } from '../run-job';
import type { Settings } from '../settings';

export function againstSeqkit({ rounds }: Settings): void {
  const chromosome = chrX();
  const inputs = {
    chrX: () => [fastaRecord('chrX', chromosome)],
    'chrX ten times': () => Array<Buffer>(10).fill(fastaRecord('chrX', chromosome)),
    'a million records of 150': () =>
      repeat(1e6, (i) => fastaRecord(`read${i}`, chromosome.subarray(60 * i, 60 * i + 150))),
  };
  const file = workFile('read.fa');
  const rows = Object.entries(inputs).map(([input, make]) => {
    writeFileSync(file, Buffer.concat(make()));
    const runs = repeat(2 * rounds + 1, () => ({
      ours: runJob('read', file),
      peer: measureProcess(debianProgram('seqkit'), ['stats', '-j', '1', '-T', file]),
    }));
    checkSameList(
      input,
      runs[0].ours.counts,
      runs[0].peer.stdout.split('\n')[1].split('\t').slice(3, 5).map(Number),
    );
    const [ours, peer] = [
      median(runs.map((run) => run.ours.seconds)),
      median(runs.map((run) => run.peer.seconds)),
    ];
    return {
      input,
      MB: statSync(file).size / 1e6,
      'reading, s': ours,
      'seqkit stats, s': peer,
      'ours ÷ seqkit': ours / peer,
    };
  });
  printTable('Reading plain FASTA', rows);
}
