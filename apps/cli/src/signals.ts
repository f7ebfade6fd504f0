// Loaded on every start.
import { constants } from 'node:os';
import { isatty } from 'node:tty';

/**
 * Node forgets at start-up that `nohup` told it to ignore SIGHUP. What shows is that no standard stream is a
 * terminal, and a process without one has no reason to end when a terminal closes.
 */
const isDetached = ![0, 1, 2].some(isatty);

/** What users and schedulers send to stop a job. */
export const INTERRUPTS: NodeJS.Signals[] = (
  ['SIGINT', 'SIGTERM', 'SIGQUIT', 'SIGXCPU', 'SIGUSR2', 'SIGHUP'] as const
).filter((name) => name in constants.signals && !(isDetached && name === 'SIGHUP'));

/** Schedulers send SIGUSR1 as a warning. Without a listener, Node would open its debugger's port. */
export function ignoreHarmlessSignals(): void {
  if ('SIGUSR1' in constants.signals) process.on('SIGUSR1', () => undefined);
  if (isDetached) process.on('SIGHUP', () => undefined);
}

/** Ends the process as the signal would have. The first process of a container cannot be ended so, and exits. */
export function endBy(signal: NodeJS.Signals): void {
  process.removeAllListeners(signal).kill(process.pid, signal);
  process.exit(128 + constants.signals[signal]);
}

/** Runs `work` with a signal that aborts when the process is told to stop, just before it does. */
export async function interruptibly<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const controller = new AbortController();
  function interrupt(name: NodeJS.Signals): void {
    controller.abort();
    endBy(name);
  }
  INTERRUPTS.forEach((name) => process.on(name, interrupt));
  return work(controller.signal).finally(() => INTERRUPTS.forEach((name) => process.off(name, interrupt)));
}
