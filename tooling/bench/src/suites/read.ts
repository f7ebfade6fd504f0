import { mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { chrX, readCorpus } from '../corpus';
import { debianProgram } from '../debian';
import { measureBda, measureProcess, median, repeat } from '../measure';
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

const SMALL = { files: 20_000, bytes: 2000, inFolder: 200 };

export function smallFiles({ rounds }: Settings): void {
  const text = readCorpus('english')
    .toString('latin1')
    .replace(/[^ -~]/g, ' ');
  const step = Math.floor((text.length - SMALL.bytes) / SMALL.files);
  const [folder, jsonl] = [workFile('small-files'), workFile('small-files.jsonl')];
  const padded = (number: number): string => String(number).padStart(5, '0');
  const lines = repeat(SMALL.files, (i) => {
    const part = `${folder}/${padded(Math.floor(i / SMALL.inFolder))}`;
    const row = { id: `${part}/${padded(i)}.txt`, text: text.slice(i * step, i * step + SMALL.bytes) };
    mkdirSync(part, { recursive: true });
    writeFileSync(row.id, row.text);
    return `${JSON.stringify(row)}\n`;
  });
  writeFileSync(jsonl, lines.join(''));
  const rows = ['1', '2'].map((threads) => {
    const runs = repeat(2 * rounds + 1, () =>
      [folder, jsonl].map(
        (input) => measureBda(['index', input, '-t', threads, '-o', `${input}.bda`]).seconds,
      ),
    );
    if (!readFileSync(`${folder}.bda`).equals(readFileSync(`${jsonl}.bda`)))
      throw new Error('the two indexes differ');
    const [many, one] = [0, 1].map((i) => median(runs.map((pair) => pair[i])));
    return { threads, 'folder, s': many, 'one JSONL file, s': one, ratio: many / one };
  });
  printTable(`bda index of ${SMALL.files} files of ${SMALL.bytes} bytes`, rows);
}
