import type { RepeatColumns, RepeatOptions } from '@bd-anchors/bd-index';
import { plainLayout, TableWriter } from '@bd-anchors/formats/internal';
import { streamRepeats } from '@bd-anchors/shards';
import type { Option } from 'commander';
import { openText } from '../build-text';
import { type BuildFlags, inputFlags, loadFlag, type OutputFlags, outputFlags } from '../flags';
import { InputFiles } from '../input-files';
import { writeResults } from '../output';
import { repeatFlags, repeatOptions, repeatResourceFlags } from '../repeat-flags';
import { plural, type Reporter, withReporter } from '../reporter';
import { withTarget } from '../target';

type Flags = BuildFlags & RepeatOptions & OutputFlags<'tsv' | 'bed' | 'jsonl'>;

export function flags(): Option[] {
  return [
    ...repeatFlags(),
    ...outputFlags(['tsv', 'bed', 'jsonl']),
    ...inputFlags(),
    loadFlag(),
    ...repeatResourceFlags(),
  ];
}

async function writeSpans(
  parts: AsyncIterable<RepeatColumns>,
  { output, outputFormat }: Flags,
  reporter: Reporter,
): Promise<void> {
  const layout = plainLayout<{ record: string; start: number; end: number }>(
    outputFormat === 'bed' ? 'tsv' : outputFormat,
    ['record', 'start', 'end'],
  );
  const table = new TableWriter(outputFormat === 'bed' ? { ...layout, header: '' } : layout);
  let [spans, letters] = [0, 0];
  async function* pieces(): AsyncGenerator<Uint8Array> {
    for await (const { name, start, end } of parts) {
      name.forEach((record, row) => {
        table.add({ record, start: start[row], end: end[row] });
        letters += end[row] - start[row];
      });
      spans += name.length;
      yield table.take();
    }
    yield table.take();
  }
  await writeResults(output, pieces(), reporter);
  reporter.note(`found ${plural(spans, 'span')} of ${plural(letters, 'letter')} in all`);
}

export function run(target: string, given: Flags): Promise<void> {
  return withReporter(given, async (reporter) => {
    const options = { ...repeatOptions(given), maxMemory: given.maxMemory, onProgress: reporter.progress };
    await withTarget(
      target,
      await InputFiles.list([], given, reporter),
      { ...given, minLengthMayExceed: true },
      reporter,
      (index) => writeSpans(index.repeatsInParts(options), given, reporter),
      async (files) => {
        const {
          source,
          options: { alphabet },
        } = await openText(files, given, reporter);
        await writeSpans(
          streamRepeats(source, { ...options, alphabet, expectedLetters: files.expectedLetters }),
          given,
          reporter,
        );
      },
    );
  });
}
