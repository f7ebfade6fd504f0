import type { Progress } from '@bd-anchors/core-strings';
import { escapeControls } from '@bd-anchors/formats/internal';
import type { CommonFlags } from './flags';
import { ProgressBar } from './progress-bar';

/** All that a command says on standard error, short of failing. */
export class Reporter {
  readonly #warned = new Set<string>();
  constructor(
    private readonly quiet: boolean,
    private readonly bar: ProgressBar | undefined,
  ) {}

  note(message: string): void {
    if (!this.quiet) this.#say(message);
  }

  /** Says that results were left out, even under `--quiet`. */
  cut(message: string): void {
    this.#say(`warning: ${message}`);
  }

  /** Only the first warning of each kind is shown. */
  readonly warn = ({ code, message }: { code: string; message: string }): void => {
    if (!this.#warned.has(code)) this.note(`warning: ${message}`);
    this.#warned.add(code);
  };

  readonly progress = (progress: Progress): void => this.bar?.update(progress);

  clear(): void {
    this.bar?.clear();
  }

  #say(message: string): void {
    this.clear();
    process.stderr.write(`bda: ${escapeControls(message)}\n`);
  }
}

/** Runs a command with a reporter, and leaves no bar behind. */
export async function withReporter(
  { quiet = false }: CommonFlags,
  work: (reporter: Reporter) => Promise<void>,
): Promise<void> {
  const reporter = new Reporter(
    quiet,
    !quiet && process.stderr.isTTY ? await ProgressBar.create() : undefined,
  );
  try {
    await work(reporter);
  } finally {
    reporter.clear();
  }
}

export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  // `toLocaleString` would load the locale data, which takes as long as a small job.
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${count === 1 ? noun : nouns}`;
}
