import type { Progress } from '@bd-anchors/core-strings';
import type { SingleBar } from 'cli-progress';

/** Work that ends sooner than this shows no bar. */
const DELAY_MS = 300;

const PHASES: Record<Progress['phase'], { label: string; countsBytes: boolean }> = {
  read: { label: 'reading', countsBytes: true },
  sample: { label: 'sampling', countsBytes: false },
  sort: { label: 'sorting', countsBytes: false },
  table: { label: 'hashing', countsBytes: false },
  search: { label: 'searching', countsBytes: true },
  write: { label: 'writing', countsBytes: true },
};

function clock(seconds: number): string {
  const whole = Math.ceil(seconds);
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, '0')}`;
}

function describeRate(bytesPerSecond: number): string {
  const [rate, unit] = bytesPerSecond < 1e6 ? [bytesPerSecond / 1e3, 'kB'] : [bytesPerSecond / 1e6, 'MB'];
  return `${rate < 100 ? rate.toPrecision(3) : Math.round(rate)} ${unit}/s`;
}

/** The text after the bar: the percentage done, the rate and the time left, where each is known. */
export function describeProgress({ phase, done, total }: Progress, seconds: number): string {
  const rate = done / seconds;
  return [
    total > 0 ? `${Math.min(100, Math.floor((100 * done) / total))}%` : `${Math.round(done / 1e6)} MB`,
    PHASES[phase].countsBytes && rate > 0 && rate < Infinity ? describeRate(rate) : '',
    done > 0 && done < total ? `${clock((total - done) / rate)} left` : '',
  ]
    .filter(Boolean)
    .join(', ');
}

export class ProgressBar {
  #shown: Progress | undefined;
  #phaseStart = performance.now();
  #isDrawn = false;

  private constructor(private readonly bar: SingleBar) {}

  static async create(): Promise<ProgressBar> {
    const { SingleBar: Bar } = (await import('cli-progress')).default;
    const format = '{label} [{bar}] {details}';
    return new ProgressBar(new Bar({ format, barsize: 24, clearOnComplete: true, linewrap: true }));
  }

  /** A `total` of 0 means unknown. While input remains, the bar shows the bytes read, not each shard's build. */
  update(progress: Progress): void {
    const shown = this.#shown;
    const isReading = shown?.phase === 'read' && shown.done < shown.total && progress.phase !== 'search';
    if (progress.phase === shown?.phase || !isReading) {
      if (progress.phase !== shown?.phase || progress.done < shown.done) this.#phaseStart = performance.now();
      this.#shown = progress;
    }
    if (performance.now() < DELAY_MS || !this.#shown) return;
    const share = this.#shown.total > 0 ? this.#shown.done / this.#shown.total : 0;
    const details = describeProgress(this.#shown, (performance.now() - this.#phaseStart) / 1000);
    const payload = { label: PHASES[progress.phase].label.padEnd(9), details };
    if (this.#isDrawn) this.bar.update(share, payload);
    else this.bar.start(1, share, payload);
    this.#isDrawn = true;
  }

  clear(): void {
    if (this.#isDrawn) this.bar.stop();
    this.#isDrawn = false;
  }
}
