import path from 'node:path';
import { run } from '@bd-anchors/oracles/processes';
import type { JOBS } from './jobs';

type Jobs = typeof JOBS;

/** Runs a job in a fresh process. */
export function runJob<Name extends keyof Jobs>(
  name: Name,
  ...args: Parameters<Jobs[Name]>
): Awaited<ReturnType<Jobs[Name]>> {
  const output = run(process.execPath, [
    path.join(import.meta.dirname, 'child.js'),
    JSON.stringify([name, ...args]),
  ]);
  return JSON.parse(output) as Awaited<ReturnType<Jobs[Name]>>;
}
