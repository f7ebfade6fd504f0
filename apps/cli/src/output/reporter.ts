import type { Message, Progress } from '@bd-anchors/core-strings';
import { messageOf, wordingOf } from '@bd-anchors/core-strings/internal';
import { escapeControls, plural, Tallies } from '@bd-anchors/formats/internal';
import type { Download } from '@bd-anchors/shards';
import type { CommonFlags } from '../flags/flags';
import { ProgressBar } from './progress-bar';
import { withFlagHints } from './spelling';

type Notice = Message & { code: string };

/** Prints a command's notes, warnings and progress on standard error. Errors are printed by `fail`. */
export class Reporter {
  readonly #warned = new Set<string>();
  /** The warnings that wait for `flush` to print them. */
  readonly pending = new Tallies();

  constructor(
    private readonly quiet: boolean,
    private readonly bar: ProgressBar | undefined,
  ) {}

  note(message: string): void {
    if (!this.quiet) this.#say(message);
  }

  /** Says that much is about to be fetched from a URL. */
  readonly download = ({ message }: Download): void => this.note(message);

  /** Warns that results were left out, even under `--quiet`. */
  cut(warning: Message): void {
    this.#say(`warning: ${withFlagHints(warning)}`);
  }

  /** Suppresses all warnings with this code. */
  silence(code: string): void {
    this.#warned.add(code);
  }

  /** Prints a warning, unless one with the same code was printed before. */
  readonly warn = (warning: Notice): void => {
    if (!this.#warned.has(warning.code)) this.note(`warning: ${withFlagHints(warning)}`);
    this.#warned.add(warning.code);
  };

  /**
   * Queues a warning for `flush`, which prints it once for all the items that it applies to. `name` is this item,
   * `nouns` says what the items are (such as "files"), and `records` counts the item's affected records.
   */
  warnOfEach(warning: Notice, name: string, nouns: string, records = 0): void {
    this.pending.add(
      warning.code,
      nouns,
      () => name,
      () => wordingOf(warning),
      records,
    );
  }

  /** Queues a warning for `flush`, so that it is not printed if an error comes first. */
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

/** Runs a command with a reporter, and clears the progress bar afterwards. */
export async function withReporter(
  { quiet = false }: CommonFlags,
  work: (reporter: Reporter) => Promise<void>,
): Promise<void> {
  const reporter = new Reporter(
    quiet,
    !quiet && process.stderr.isTTY ? await ProgressBar.create() : undefined,
  );
  // A closed output pipe, as after `head`, ends the process at once. Pending warnings must still be printed.
  process.once('exit', reporter.flush);
  try {
    await work(reporter);
    reporter.flush();
  } finally {
    process.off('exit', reporter.flush);
    reporter.clear();
  }
}
