import { readFileSync, writeFileSync } from 'node:fs';
import { BDA } from '@bd-anchors/oracles/paths';
import { run } from '@bd-anchors/oracles/processes';
import { debianProgram } from './debian';
import { workFile } from './paths';

export function timed<Result>(work: () => Result): { seconds: number; result: Result } {
  const start = performance.now();
  const result = work();
  return { seconds: (performance.now() - start) / 1000, result };
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function geometricMean(values: number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export function repeat<Result>(rounds: number, work: (round: number) => Result): Result[] {
  return Array.from({ length: rounds }, (_, round) => work(round));
}

export interface ProcessRun {
  seconds: number;
  peakBytes: number;
  stdout: string;
}

/** Wall time and peak resident memory of a whole process. */
export function measureProcess(command: string, args: string[]): ProcessRun {
  const [time, log] = [debianProgram('time'), workFile('time.log')];
  const { seconds, result } = timed(() => run(time, ['-f', '%M', '-o', log, command, ...args]));
  return { seconds, peakBytes: 1024 * Number(readFileSync(log, 'utf8')), stdout: result };
}

export function measureBda(args: string[]): ProcessRun {
  return measureProcess(process.execPath, [BDA, ...args]);
}

/** Runs the command after a CommonJS script, which calls `report` with a number when the process exits. */
export function probeBda(script: string, args: string[]): number {
  const probe = workFile('probe.cjs');
  const report = "const report = (value) => fs.writeFileSync(__filename + '.log', String(value));";
  writeFileSync(probe, `const fs = require('node:fs'); ${report} ${script}`);
  run(process.execPath, ['-r', probe, BDA, ...args]);
  return Number(readFileSync(`${probe}.log`, 'utf8'));
}

/** Modulo 2^32, as the peers sum theirs. */
export function positionSum(positions: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < positions.length; i++) sum = (sum + positions[i]) | 0;
  return sum >>> 0;
}
