import { type ChildProcess, spawn, spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { once } from 'node:events';

export interface Running {
  child: ChildProcess;
  /** All that it has printed, on both streams. */
  output(): string;
  /** The match of what it printed when it was ready. */
  ready: RegExpExecArray;
  /** Sends a signal, and gives the exit status. */
  stop(signal?: NodeJS.Signals): Promise<number | null>;
}

/** Starts a program, and waits until its output matches `isReady`. */
export async function startProgram(
  [command, ...args]: string[],
  isReady: RegExp,
  env: Record<string, string> = {},
): Promise<Running> {
  const child = spawn(command, args, { env: { ...process.env, ...env } });
  const closed = once(child, 'close') as Promise<[number | null]>;
  let output = '';
  const ready = await new Promise<RegExpExecArray>((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (data: Buffer) => {
        const match = isReady.exec((output += data.toString()));
        if (match) resolve(match);
      });
    }
    closed.then(() => reject(new Error(`${command} ended early:\n${output}`)), reject);
  });
  const stop = async (signal: NodeJS.Signals = 'SIGKILL'): Promise<number | null> => (
    child.kill(signal),
    (await closed)[0]
  );
  return { child, ready, stop, output: () => output };
}

/** Runs a program to its end, and returns its standard output. */
export function run(command: string, args: string[], options: SpawnSyncOptions = {}): string {
  const { status, signal, stdout, stderr, error } = spawnSync(command, args, {
    maxBuffer: 2 ** 29,
    ...options,
  });
  if (status === 0) return stdout?.toString() ?? '';
  throw new Error(
    `${command} ${args.join(' ')} failed (${error?.message ?? signal ?? status}):\n${stderr ?? ''}${stdout?.toString().slice(-5000) ?? ''}`,
  );
}
