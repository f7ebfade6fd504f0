// What a saved index costs when it is searched where it lies, as whole processes on one thread.
import { BDA } from '@bd-anchors/oracles/paths';
import { run } from '@bd-anchors/oracles/processes';
import { measureBda, median, type ProcessRun, repeat } from './measure';
import { checkSameList } from './peers';

const STARTS = 15;

/** One pattern, beside a process that does nothing. */
export function onePattern(index: string, pattern: string): Record<string, number> {
  const runs = repeat(STARTS, () => [
    measureBda(['--version']),
    measureBda(['locate', index, '-p', pattern]),
  ]);
  if (runs[0][1].stdout.split('\n').length < 3) throw new Error(`${index}: the pattern was not found`);
  const typical = (of: (run: ProcessRun) => number): number[] =>
    [0, 1].map((side) => median(runs.map((pair) => of(pair[side]))));
  const [seconds, bytes] = [typical((run) => run.seconds), typical((run) => run.peakBytes)];
  return {
    'one pattern, ms': 1000 * seconds[1],
    '÷ `bda --version`': seconds[1] / seconds[0],
    'MB more than that': (bytes[1] - bytes[0]) / 1e6,
  };
}

/** Linux adds what a process has read to its parent's count. */
function bytesReadBy(args: string[]): number {
  const script = '"$@" >/dev/null; grep rchar /proc/$$/io';
  return Number(run('sh', ['-c', script, 'sh', process.execPath, BDA, ...args]).split(':')[1]);
}

/** A file of `count` patterns under a limit of 300 MB. Bytes read include those of the program and the patterns. */
export function manyPatterns(
  index: string,
  shards: number,
  file: string,
  count: number,
): Record<string, number> {
  const args = ['locate', index, '-f', file, '-t', '1'];
  const limited = [...args, '--load', 'disk', '--max-memory', '300M'];
  const runs = repeat(3, () => measureBda(limited));
  checkSameList(
    index,
    runs[0].stdout.split('\n'),
    measureBda([...args, '--load', 'memory']).stdout.split('\n'),
  );
  return {
    'in place under 300M, patterns a second a shard':
      (count * shards) / median(runs.map(({ seconds }) => seconds)),
    'kB read a pattern a shard': bytesReadBy(limited) / count / shards / 1e3,
    'peak memory in place, MB': Math.max(...runs.map(({ peakBytes }) => peakBytes)) / 1e6,
  };
}
