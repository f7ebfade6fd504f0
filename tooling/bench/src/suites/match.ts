import { readCorpus } from '../corpus';
import { debianProgram } from '../debian';
import { measureBda, measureProcess, median, repeat } from '../measure';
import { mutatedCopy, writeFasta } from '../mutated-genome';
import { checkSameList } from '../peers';
import { printTable } from '../report';
import type { Settings } from '../settings';

const MIN_LENGTH = '100';
const SIZES = [5_000_000, 20_000_000];

/** Matches as `queryStart start length strand`. mummer counts from 1, and gives a reverse match by its last letter. */
function mummerMatches(output: string): string[] {
  let strand = '+';
  return output.split('\n').flatMap((line) => {
    if (line.startsWith('>')) strand = line.endsWith('Reverse') ? '-' : '+';
    if (!/^\s*\d/.test(line)) return [];
    const [start, query, length] = line.trim().split(/\s+/).map(Number);
    return [`${strand === '+' ? query - 1 : query - length} ${start - 1} ${length} ${strand}`];
  });
}

function ourMatches(output: string): string[] {
  const rows = output
    .split('\n')
    .slice(1, -1)
    .map((line) => line.split('\t'));
  return rows.map(
    ([, queryStart, , , start, end, strand]) =>
      `${queryStart} ${start} ${Number(end) - Number(start)} ${strand}`,
  );
}

export function againstMummer({ rounds }: Settings): void {
  const rows = SIZES.map((size) => {
    const genome = readCorpus('dna').subarray(0, size);
    const files = [writeFasta('reference', genome), writeFasta('mutated', mutatedCopy(genome, 100, 1))];
    const runs = repeat(rounds, () => ({
      ours: measureBda(['match', ...files, '--min-length', MIN_LENGTH, '-t', '1']),
      peer: measureProcess(debianProgram('mummer'), [
        '-maxmatch',
        '-n',
        '-b',
        '-c',
        '-l',
        MIN_LENGTH,
        ...files,
      ]),
    }));
    const matches = ourMatches(runs[0].ours.stdout).sort();
    checkSameList(`${size} letters`, matches, mummerMatches(runs[0].peer.stdout).sort());
    const [ours, peer] = (['ours', 'peer'] as const).map((who) =>
      median(runs.map((run) => run[who].seconds)),
    );
    return {
      letters: size,
      matches: matches.length,
      '`bda match`, s': ours,
      'mummer, s': peer,
      'times faster': peer / ours,
    };
  });
  printTable(
    `chrX against a copy with 1% of edits, length ${MIN_LENGTH}, both strands, whole processes`,
    rows,
  );
}
