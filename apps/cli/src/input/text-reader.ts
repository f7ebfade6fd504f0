import { LIMITS, packStrings } from '@bd-anchors/core-strings';
import { checkLimit } from '@bd-anchors/core-strings/internal';
import type { Format, RecordBatch, RecordReader } from '@bd-anchors/formats';
import { joinInputs, type OpenInput, type TextBatch } from '@bd-anchors/formats/internal';
import type { InputFlags } from '../flags/flags';
import { type InputFiles, qualified } from './input-files';
import { NameWatch } from './name-watch';
import type { Reporter } from '../output/reporter';

/** The records of the files that a command reads as its text. */
export class TextReader {
  /** The formats of the files that had any letters. */
  readonly formats = new Set<Format>();
  readonly #names: NameWatch;

  constructor(
    private readonly files: InputFiles,
    private readonly flags: InputFlags,
    private readonly reporter: Reporter,
  ) {
    this.#names = new NameWatch('record', files.count > 1 && !flags.qualifyNames, reporter);
  }

  batches(): AsyncGenerator<TextBatch> {
    return joinInputs(this.#inputs(), () => this.files.skipped.describeEmpty(this.files.description));
  }

  async *#inputs(): AsyncGenerator<OpenInput> {
    const { files, reporter } = this;
    const { format, fallback, alphabet, field, rows, quotedTsv, nameField, dropLetters, encoding } =
      this.flags;
    const options = { format, fallback, alphabet, field, rows, quotedTsv, nameField, dropLetters, encoding };
    if (!this.flags.warnsOfCircles) reporter.silence('text CIRCULAR');
    for await (const { file, name, reader } of files.open(options, 'text', reporter.progress)) {
      if (reader.format === 'text')
        checkLimit(`letters in the record ${name}`, file.size ?? 0, LIMITS.letters);
      yield { name, alphabet: reader.alphabet, batches: this.#named(reader, name) };
    }
    // If no file had letters, an error follows that lists the skipped files, so the warnings are not printed.
    if (this.formats.size > 0) reporter.flush();
  }

  async *#named(reader: RecordReader, file: string): AsyncGenerator<RecordBatch> {
    for await (const read of reader) {
      const batch = this.flags.qualifyNames ? qualified(read, file, reader.format) : read;
      this.#names.see(packStrings(batch.names));
      if (batch.letters.length > 0) this.formats.add(reader.format);
      yield batch;
    }
  }
}
