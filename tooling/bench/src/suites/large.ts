// Collections too large for one shard, or for the memory allowed.
import { appendFileSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { seededRandom } from '@bd-anchors/oracles/texts';
import { chrX, readCorpus } from '../corpus';
import { manyPatterns, onePattern } from '../in-place';
import { measureBda, type ProcessRun } from '../measure';
import { fastaRecord, mutatedCopy } from '../mutated-genome';
import { workFile } from '../paths';
import { printTable } from '../report';
import { writeGuides } from './assays';

const MIN_LENGTH = 256;
const PATTERNS = 100_000;
const FEWER_PATTERNS = 10_000;
const LIMIT = ['--max-memory', '2G'];

/** Megabases, roughly those of the human chromosomes. */
const CHROMOSOMES = [
  249, 243, 198, 191, 181, 171, 159, 146, 141, 136, 135, 134, 115, 107, 103, 90, 81, 78, 59, 63, 48, 51, 160,
  61,
];

/** Cuts patterns from records as they are made, and names each by where it was cut. */
class Witnesses {
  readonly file = workFile('large.jsonl');
  readonly #random = seededRandom(1);
  #count = 0;

  constructor(private readonly records: number) {
    writeFileSync(this.file, '');
  }

  cutFrom(record: string, letters: Buffer): void {
    const lines: string[] = [];
    while (lines.length < Math.ceil(PATTERNS / this.records)) {
      const start =
        lines.length === 0 ? letters.length - MIN_LENGTH : this.#random(letters.length - MIN_LENGTH);
      const text = letters.toString('latin1', start, start + MIN_LENGTH);
      // One inside an N gap would occur millions of times.
      if (/[^N]/.test(text) && /^[ -~]*$/.test(text))
        lines.push(`${JSON.stringify({ id: `${record}:${start}`, text })}\n`);
      else if (lines.length === 0) lines.push('');
    }
    this.#count += lines.filter(Boolean).length;
    appendFileSync(this.file, lines.join(''));
  }

  /** The figures of searches in place, for some from all over the collection. */
  inPlace(index: string, shards: number): Record<string, number> {
    const all = readFileSync(this.file, 'utf8').split(/(?<=\n)/);
    const some = all.filter((_, i) => i % (PATTERNS / FEWER_PATTERNS) === 1).slice(0, FEWER_PATTERNS);
    const file = workFile('fewer.jsonl');
    writeFileSync(file, some.join(''));
    const { text } = JSON.parse(some[some.length >> 1]) as { text: string };
    return { ...onePattern(index, text), ...manyPatterns(index, shards, file, some.length) };
  }

  /** Locates them all, and fails unless each is found where it was cut. */
  locateIn(index: string): ProcessRun & { found: number } {
    const run = measureBda(['locate', index, '-f', this.file, ...LIMIT]);
    const rows = run.stdout.split('\n').map((line) => line.split('\t'));
    const home = rows.filter(
      ([pattern, record, start, , strand]) => pattern === `${record}:${start}` && strand === '+',
    );
    if (home.length !== this.#count)
      throw new Error(`${home.length} of ${this.#count} patterns were found where they were cut`);
    return { ...run, found: home.length };
  }
}

function buildAndSearch(
  title: string,
  input: string,
  witnesses: Witnesses,
  more: (index: string) => Record<string, number> = () => ({}),
): void {
  const index = workFile('large.bda');
  const build = measureBda(['index', input, '-l', `${MIN_LENGTH}`, ...LIMIT, '-o', index]);
  const { letters, shards } = JSON.parse(measureBda(['info', index, '--json']).stdout) as Record<
    string,
    number
  >;
  const search = witnesses.locateIn(index);
  const figures = {
    letters,
    shards,
    'build, s': build.seconds,
    'peak memory of the build, MB': build.peakBytes / 1e6,
    'index file, MB': statSync(index).size / 1e6,
    'patterns found where they were cut': search.found,
    'locating them, s': search.seconds,
    'peak memory of that, MB': search.peakBytes / 1e6,
    ...witnesses.inPlace(index, shards),
    ...more(index),
  };
  printTable(
    `${title}, ℓ = ${MIN_LENGTH}, ${LIMIT.join(' ')}`,
    Object.entries(figures).map(([measure, value]) => ({ measure, value })),
  );
  for (const file of [input, index]) rmSync(file);
}

export function human(): void {
  const [source, fasta] = [chrX(), workFile('human.fa')];
  const witnesses = new Witnesses(CHROMOSOMES.length);
  writeFileSync(fasta, '');
  CHROMOSOMES.forEach((megabases, place) => {
    // Copies differ by 4% of edits: every stretch has dozens of relatives, and the gaps of chrX recur.
    const copies = Array.from({ length: Math.ceil((1e6 * megabases) / source.length) }, (_, copy) =>
      mutatedCopy(source, 25, 10 * place + copy),
    );
    const letters = Buffer.concat(copies).subarray(0, 1e6 * megabases);
    witnesses.cutFrom(`chr${place + 1}`, letters);
    appendFileSync(fasta, fastaRecord(`chr${place + 1}`, letters));
  });
  buildAndSearch('A human-sized genome', fasta, witnesses, (index) => {
    const guides = ['-f', writeGuides(300), '--pam', 'NGG', '--edits', '3'];
    const { seconds } = measureBda(['locate', index, ...guides, '-t', '1', '-o', workFile('sites.tsv')]);
    return { '300 guides with a PAM and 3 edits, s': seconds };
  });
}

export function largeCorpus(): void {
  const [source, file] = [
    readCorpus('english').map((byte) => (byte < 0x20 || byte > 0x7e ? 0x20 : byte)),
    workFile('corpus.jsonl'),
  ];
  const documents = Math.ceil(2.7e9 / source.length);
  const witnesses = new Witnesses(documents);
  const random = seededRandom(2);
  writeFileSync(file, '');
  for (let document = 0; document < documents; document++) {
    const letters = Buffer.from(source);
    for (let at = 0; at < letters.length; at += 1 + random(80)) letters[at] = 0x61 + random(26);
    witnesses.cutFrom(`doc${document}`, letters);
    appendFileSync(file, `${JSON.stringify({ id: `doc${document}`, text: letters.toString('latin1') })}\n`);
  }
  buildAndSearch('2.7 GB of text in JSONL', file, witnesses);
}
