// Times whole processes that write the same rows to a file, in turns.
import { BDA } from '@bd-anchors/oracles/paths';
import { run } from '@bd-anchors/oracles/processes';
import { measureProcess, median, repeat } from './measure';
import { workFile } from './paths';

/** A build of the command, and its threads. */
export interface Side {
  program?: string;
  threads: number;
  /** Its own index in place of each that the arguments name, since an earlier build cannot read a later format. */
  indexes?: Map<string, string>;
}

/** Without the header and the fifth column of SAM, since builds may differ in their command and mapping quality. */
function checksumOf(file: string): string {
  const rows = file.endsWith('.sam') ? 'grep -v ^@ "$0" | cut -f 1-4,6-' : 'cat "$0"';
  return run('sh', ['-c', `${rows} | cksum`, file]);
}

/** The median seconds of each side. It fails unless all write the same. `suffix` is that of the output. */
export function timeInTurns(rounds: number, sides: Side[], args: string[], suffix = 'tsv'): number[] {
  const output = workFile(`rows.${suffix}`);
  const checksums = new Set<string>();
  const runs = repeat(rounds, () =>
    sides.map(({ program = BDA, threads, indexes }) => {
      // Removing an old output is no part of the job.
      run('rm', ['-f', output]);
      const { seconds } = measureProcess(process.execPath, [
        program,
        ...args.map((argument) => indexes?.get(argument) ?? argument),
        '-t',
        `${threads}`,
        '-o',
        output,
      ]);
      // Two builds may write an index in different formats.
      if (suffix !== 'bda' || program === BDA) checksums.add(checksumOf(output));
      return seconds;
    }),
  );
  if (checksums.size > 1) throw new Error(`the output of \`bda ${args.join(' ')}\` differs between runs`);
  return sides.map((_, side) => median(runs.map((seconds) => seconds[side])));
}
