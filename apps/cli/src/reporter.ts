import type { Progress } from '@bd-anchors/core-strings';
import { escapeControls } from '@bd-anchors/formats/internal';
import type { SingleBar } from 'cli-progress';
import type { CommonFlags } from './flags';

/** Work that ends sooner than this shows no bar. */
const BAR_DELAY_MS = 300;

const PHASE_LABELS: Record<Progress['phase'], string> = {
  read: 'reading',
  sample: 'sampling',
  sort: 'sorting',
  search: 'searching',
  write: 'writing',
};

/** All that a command says on standard error, short of failing. */
export class Reporter {
  readonly #warned = new Set<string>();
  readonly #started = performance.now();
  #phase: Progress['phase'] | undefined;

  constructor(
    private readonly quiet: boolean,
    private readonly bar: SingleBar | undefined,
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

  /** A `total` of 0 means that it is not known. */
  readonly progress = ({ phase, done, total }: Progress): void => {
    if (!this.bar || performance.now() - this.#started < BAR_DELAY_MS) return;
    if (phase !== this.#phase || total !== this.bar.getTotal()) {
      this.clear();
      this.bar.start(total, done, { phase: PHASE_LABELS[phase], known: total > 0 });
      this.#phase = phase;
    }
    this.bar.update(done);
  };

  clear(): void {
    if (this.#phase) this.bar?.stop();
    this.#phase = undefined;
  }

  #say(message: string): void {
    this.clear();
    process.stderr.write(`bda: ${escapeControls(message)}\n`);
  }
}

async function createBar(): Promise<SingleBar> {
  const { SingleBar: Bar, Format } = (await import('cli-progress')).default;
  return new Bar({
    clearOnComplete: true,
    linewrap: true,
    barsize: 24,
    format: (options, { progress, value }, { phase, known }: { phase: string; known: boolean }) =>
      known
        ? `${phase.padEnd(9)} [${Format.BarFormat(progress, options)}] ${Math.floor(100 * progress)}%`
        : `${phase.padEnd(9)} ${(value / 1e6).toFixed(0)} MB`,
  });
}

/** Runs a command with a reporter, and leaves no bar behind. */
export async function withReporter(
  { quiet = false }: CommonFlags,
  work: (reporter: Reporter) => Promise<void>,
): Promise<void> {
  const reporter = new Reporter(quiet, !quiet && process.stderr.isTTY ? await createBar() : undefined);
  try {
    await work(reporter);
  } finally {
    reporter.clear();
  }
}

export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? noun : nouns}`;
}
