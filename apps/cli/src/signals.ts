// Signal handling. This module is loaded on every start.
import { constants } from 'node:os';
import { isatty } from 'node:tty';

/**
 * Whether no standard stream is a terminal. Node forgets at start-up that `nohup` told it to ignore SIGHUP, so this
 * is the only sign of `nohup`. A process without a terminal has no reason to end when a terminal closes.
 */
const isDetached = ![0, 1, 2].some(isatty);

/** The signals that users and schedulers send to stop a job. */
export const INTERRUPTS: NodeJS.Signals[] = (
  ['SIGINT', 'SIGTERM', 'SIGQUIT', 'SIGXCPU', 'SIGUSR2', 'SIGHUP'] as const
).filter((name) => name in constants.signals && !(isDetached && name === 'SIGHUP'));

/** Schedulers send SIGUSR1 as a warning. Without a listener, Node would open its debugger's port. */
export function ignoreHarmlessSignals(): void {
  if ('SIGUSR1' in constants.signals) process.on('SIGUSR1', () => undefined);
  if (isDetached) process.on('SIGHUP', () => undefined);
}

/** Ends the process by `signal`. A container's first process (PID 1) survives that, so it exits with 128 + n. */
export function endBy(signal: NodeJS.Signals): void {
  process.removeAllListeners(signal).kill(process.pid, signal);
  process.exit(128 + constants.signals[signal]);
}

/** Runs `work` with an `AbortSignal`. On an interrupt, the signal aborts and then the process ends. */
export async function interruptibly<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const controller = new AbortController();
  function interrupt(name: NodeJS.Signals): void {
    controller.abort();
    endBy(name);
  }
  INTERRUPTS.forEach((name) => process.on(name, interrupt));
  return work(controller.signal).finally(() => INTERRUPTS.forEach((name) => process.off(name, interrupt)));
}
