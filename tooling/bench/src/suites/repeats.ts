// `bda repeats` and `bda dedup`, as whole processes.
import { appendFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { seededRandom } from '@bd-anchors/oracles/texts';
import { corpusFile, readCorpus } from '../corpus';
import { measureBda, measureProcess, median, probeBda, type ProcessRun, repeat } from '../measure';
import { workFile } from '../paths';
import { checkSameList, peerProgram } from '../peers';
import { printTable, type Row } from '../report';
import type { Settings } from '../settings';

const LENGTH = '100';
const DOCUMENT_BYTES = 4000;

/** The bytes of the files without a name, which on one thread only grow until they are closed. */
const DISK_PROBE = `
let [bytes, { closeSync }] = [0, fs];
fs.closeSync = (file) => ((bytes += fs.fstatSync(file).nlink ? 0 : fs.fstatSync(file).size), closeSync(file));
process.on('exit', () => report(bytes));`;

export function repeats({ texts, rounds }: Settings): void {
  const rows = texts.map((name) => {
    const args = [
      'repeats',
      corpusFile(name),
      '-l',
      LENGTH,
      '--format',
      'text',
      '--output-format',
      'bed',
      '-q',
      '-t',
      '1',
    ];
    const runs = repeat(rounds, () => [
      measureBda(args),
      measureProcess(peerProgram('repeats'), [corpusFile(name), LENGTH]),
    ]);
    const spans = runs[0][1].stdout.split('\n');
    checkSameList(name, runs[0][0].stdout.replaceAll(`${corpusFile(name)}\t`, '').split('\n'), spans);
    const [seconds, bytes] = (['seconds', 'peakBytes'] as const).map((measure) =>
      [0, 1].map((side) => median(runs.map((pair) => pair[side][measure]))),
    );
    return {
      text: name,
      spans: spans.length - 1,
      'bda, s': seconds[0],
      'peer, s': seconds[1],
      'times faster': seconds[1] / seconds[0],
      'bda, MB': bytes[0] / 1e6,
      "share of the peer's": bytes[0] / bytes[1],
      'disk ÷ text': probeBda(DISK_PROBE, args) / statSync(corpusFile(name)).size,
    };
  });
  printTable(`Repeats of ${LENGTH} letters, against a suffix array`, rows);
}

/**
 * JSONL of English with a letter in 20 changed, in which every `period`-th document is the same. Gives the copies of
 * that.
 */
export function writeCorpus(file: string, bytes: number, period: number): number {
  const source = readCorpus('english').map((byte) => (byte < 0x20 || byte > 0x7e ? 0x20 : byte));
  const random = seededRandom(1);
  const [documents, lines] = [bytes / DOCUMENT_BYTES, [] as string[]];
  writeFileSync(file, '');
  for (let id = 0; id < documents; id++) {
    const start = id % period && random(source.length - DOCUMENT_BYTES);
    const letters = Buffer.from(source.subarray(start, start + DOCUMENT_BYTES));
    for (let at = 0; id % period && at < letters.length; at += 1 + random(40))
      letters[at] = 0x61 + random(26);
    if (lines.push(`${JSON.stringify({ id, text: letters.toString('latin1') })}\n`) === 1000)
      appendFileSync(file, lines.splice(0).join(''));
  }
  appendFileSync(file, lines.join(''));
  return Math.ceil(documents / period);
}

export function largeDedup(): void {
  const [input, output] = ['dedup.jsonl', 'deduplicated.jsonl'].map(workFile);
  const measure = (corpus: string, bytes: number, period: number): Row => {
    const copies = writeCorpus(input, bytes, period);
    const measureJob = (job: string): ProcessRun =>
      measureBda([job, input, '-t', '1', '-l', LENGTH, '--max-memory', '1G', '-q', '-o', output]);
    const [search, { seconds, peakBytes }] = ['repeats', 'dedup'].map(measureJob);
    const left = Number(measureProcess('wc', ['-l', output]).stdout.split(' ')[0]);
    if (left !== bytes / DOCUMENT_BYTES - copies + 1)
      throw new Error(`${corpus}: ${left} documents are left`);
    const row = {
      corpus,
      'input, MB': statSync(input).size / 1e6,
      'copies of one document': copies,
      '`repeats`, s': search.seconds,
      '`dedup`, s': seconds,
      'peak memory, MB': Math.max(peakBytes, search.peakBytes) / 1e6,
    };
    for (const file of [input, output]) rmSync(file);
    return row;
  };
  printTable('JSONL under --max-memory 1G', [
    measure('varied', 3e8, 10),
    measure('ten times that', 3e9, 10),
    measure('all one document', 4e9, 1),
  ]);
}
