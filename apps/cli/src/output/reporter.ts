import type { Message, Progress } from '@bd-anchors/core-strings';
import { messageOf, wordingOf } from '@bd-anchors/core-strings/internal';
import { escapeControls, plural, Tallies } from '@bd-anchors/formats/internal';
import type { CommonFlags } from '../flags/flags';
import { ProgressBar } from './progress-bar';
import { spelt } from './spelling';

type Notice = Message & { code: string };

/** All that a command says on standard error, short of failing. */
export class Reporter {
  readonly #warned = new Set<string>();
  /** The warnings that `flush` gives. */
  readonly pending = new Tallies();

  constructor(
    private readonly quiet: boolean,
    private readonly bar: ProgressBar | undefined,
  ) {}

  note(message: string): void {
    if (!this.quiet) this.#say(message);
  }

  /** Says that results were left out, even under `--quiet`. */
  cut(warning: Message): void {
    this.#say(`warning: ${spelt(warning)}`);
  }

  /** Shows no warning of a kind. */
  silence(code: string): void {
    this.#warned.add(code);
  }

  /** Only the first warning of each kind is shown. */
  readonly warn = (warning: Notice): void => {
    if (!this.#warned.has(warning.code)) this.note(`warning: ${spelt(warning)}`);
    this.#warned.add(warning.code);
  };

  /** Counts `name` among the `nouns` that a warning applies to, and any of its `records`. `flush` gives the warning. */
  warnOfEach(warning: Notice, name: string, nouns: string, records = 0): void {
    this.pending.add(
      warning.code,
      nouns,
      () => name,
      () => wordingOf(warning),
      records,
    );
  }

  /** A warning that waits for `flush`, so that an error can stand in its place. */
  warnLater(notice: Notice): void {
    this.warnOfEach(notice, '', '');
  }

  hasWarned(...codes: string[]): boolean {
    return codes.some((code) => this.#warned.has(code) || this.pending.has(code));
  }

  readonly flush = (): void => {
    const warnings = this.pending.take(({ nouns, records }) =>
      records > 0 ? `${nouns} with ${plural(records, 'such record')}` : nouns,
    );
    for (const { code, wording } of warnings) this.warn({ code, ...messageOf(wording) });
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
  // A reader of the results that has seen enough ends the process at once.
  process.once('exit', reporter.flush);
  try {
    await work(reporter);
    reporter.flush();
  } finally {
    process.off('exit', reporter.flush);
    reporter.clear();
  }
}
