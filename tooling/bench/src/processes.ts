import { spawnSync, type SpawnSyncOptions } from 'node:child_process';

/** Runs a program to its end, and returns its standard output. */
export function run(command: string, args: string[], options: SpawnSyncOptions = {}): string {
  const { status, signal, stdout, stderr, error } = spawnSync(command, args, {
    maxBuffer: 2 ** 29,
    ...options,
  });
  if (status === 0) return stdout?.toString() ?? '';
  throw new Error(`${command} ${args.join(' ')} failed (${error?.message ?? signal ?? status}):\n${stderr}`);
}
