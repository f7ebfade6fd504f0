import { packStrings } from '@bd-anchors/core-strings';
import { plural, RowWriter, tableLines } from '@bd-anchors/formats/internal';
import type { RepeatColumns, RepeatOptions } from '@bd-anchors/repeats';
import { streamRepeats } from '@bd-anchors/shards';
import type { Option } from 'commander';
import { openText, resourcesOf } from '../input/build-text';
import { type BuildFlags, inputFlags, loadFlag, type OutputFlags, outputFlags } from '../flags/flags';
import { InputFiles } from '../input/input-files';
import { writeResults } from '../output/output';
import { repeatFlags, repeatOptions, repeatResourceFlags } from '../flags/repeat-flags';
import { type Reporter, withReporter } from '../output/reporter';
import { withTarget } from '../input/target';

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
  flagValues: Flags,
  reporter: Reporter,
): Promise<void> {
  const { outputFormat } = flagValues;
  const writer = new RowWriter();
  let [spans, letters] = [0, 0];
  /** The header waits for the first part, so that bad input prints nothing. */
  async function* pieces(): AsyncGenerator<string | Uint8Array> {
    const header = outputFormat === 'tsv' ? ['record\tstart\tend\n'] : [];
    for await (const { name, start, end } of parts) {
      const columns = Object.entries({ record: { strings: packStrings(name) }, start, end }).map(
        ([key, cell]) => ({ name: key, cell }),
      );
      spans += name.length;
      letters += end.reduce((sum, to, row) => sum + to - start[row], 0);
      yield* header.splice(0);
      yield* writer.write(tableLines(outputFormat === 'bed' ? 'tsv' : outputFormat, name.length, columns));
    }
    yield* header;
  }
  await writeResults(flagValues, pieces(), reporter);
  reporter.note(`found ${plural(spans, 'span')} of ${plural(letters, 'letter')} in all`);
}

export function run(target: string, flagValues: Flags): Promise<void> {
  return withReporter(flagValues, async (reporter) => {
    const options = {
      ...repeatOptions(flagValues),
      maxMemory: flagValues.maxMemory,
      threads: resourcesOf(flagValues, reporter).threads,
      onProgress: reporter.progress,
    };
    await withTarget(
      target,
      await InputFiles.list([], flagValues, reporter),
      { ...flagValues, minLengthMayExceed: true },
      reporter,
      (index) => writeSpans(index.repeatsInParts(options), flagValues, reporter),
      async (files) => {
        const {
          source,
          options: { alphabet },
        } = await openText(files, flagValues, reporter);
        await writeSpans(
          streamRepeats(source, { ...options, alphabet, expectedLetters: files.expectedLetters }),
          flagValues,
          reporter,
        );
      },
    );
  });
}
