import { type Alphabet, packStrings } from '@bd-anchors/core-strings';
import { bytewise } from '@bd-anchors/core-strings/internal';
import { plural, RowWriter, tableLines } from '@bd-anchors/formats/internal';
import type { RepeatColumns, RepeatOptions } from '@bd-anchors/repeats';
import { type ExcerptColumns, type ShowTextOptions, streamRepeats } from '@bd-anchors/shards';
import { SHOW_TEXT } from '@bd-anchors/shards/internal';
import type { Option } from 'commander';
import { openText, resourcesOf } from '../input/build-text';
import { type BuildFlags, group, inputFlags, loadFlag, type OutputFlags, outputFlags } from '../flags/flags';
import { checkShowText, flagsOf } from '../flags/query-flags';
import { InputFiles } from '../input/input-files';
import { writeResults } from '../output/output';
import { repeatFlags, repeatOptions, repeatResourceFlags } from '../flags/repeat-flags';
import { type Reporter, withReporter } from '../output/reporter';
import { withTarget } from '../input/target';

type Flags = BuildFlags & RepeatOptions & ShowTextOptions & OutputFlags<'tsv' | 'bed' | 'jsonl'>;

export function flags(): Option[] {
  return [
    ...repeatFlags(),
    ...outputFlags(['tsv', 'bed', 'jsonl']),
    ...group('Output:', flagsOf({ options: { showText: SHOW_TEXT } }, 'showText')),
    ...inputFlags(),
    loadFlag(),
    ...repeatResourceFlags(),
  ];
}

async function writeSpans(
  parts: AsyncIterable<RepeatColumns & Partial<ExcerptColumns>>,
  alphabet: Alphabet,
  flagValues: Flags,
  reporter: Reporter,
): Promise<void> {
  const { outputFormat, showText } = flagValues;
  const shown =
    showText === undefined
      ? []
      : bytewise(alphabet) === 'text'
        ? (['line', 'text'] as const)
        : (['text'] as const);
  const headings = ['record', 'start', 'end', ...shown] as const;
  const writer = new RowWriter();
  let [spans, letters] = [0, 0];
  /** The header waits for the first part, so that bad input prints nothing. */
  async function* pieces(): AsyncGenerator<string | Uint8Array> {
    const header = outputFormat === 'tsv' ? [`${headings.join('\t')}\n`] : [];
    for await (const { name, start, end, line = new Uint32Array(), text = [] } of parts) {
      const cells = {
        record: { strings: packStrings(name) },
        start,
        end,
        line,
        text: { strings: packStrings(text) },
      };
      const columns = headings.map((heading) => ({ name: heading, cell: cells[heading] }));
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
  const { showText, maxMemory } = flagValues;
  checkShowText(flagValues);
  return withReporter(flagValues, async (reporter) => {
    const { threads } = resourcesOf(flagValues, reporter);
    const options = { ...repeatOptions(flagValues), maxMemory, threads, onProgress: reporter.progress };
    async function streamFiles(files: InputFiles): Promise<void> {
      const text = await openText(files, flagValues, reporter);
      const [{ alphabet }, { expectedLetters }] = [text.options, files];
      await writeSpans(
        streamRepeats(text.source, { ...options, alphabet, expectedLetters }),
        alphabet,
        flagValues,
        reporter,
      );
    }
    await withTarget(
      target,
      await InputFiles.list([], flagValues, reporter),
      { ...flagValues, minLengthMayExceed: true, prefersScan: async () => true },
      reporter,
      (index) =>
        writeSpans(index.repeatsInParts({ ...options, showText }), index.info.alphabet, flagValues, reporter),
      // To show their letters, the files must be kept and not only streamed.
      showText === undefined ? streamFiles : undefined,
    );
  });
}
