import { type Alphabet, BdError, LIMITS } from '@bd-anchors/core-strings';
import { checkLimit } from '@bd-anchors/core-strings/internal';
import type { Format, RecordBatch } from '@bd-anchors/formats';
import { BatchBuilder, mixedAlphabets } from '@bd-anchors/formats/internal';
import type { InputFlags } from './flags';
import { type InputFiles, qualified } from './input-files';
import { NameWatch } from './name-watch';
import type { Reporter } from './reporter';

export interface TextBatch {
  batch: RecordBatch;
  alphabet: Alphabet;
}

/** Smaller batches, as small files give, are joined up to this many letters or records. */
const JOINED = { letters: 2 ** 17, records: 2 ** 12 };

/** The records of several files, which must agree on their alphabet. */
export class TextReader {
  readonly formats = new Set<Format>();

  constructor(
    private readonly files: InputFiles,
    private readonly flags: InputFlags,
    private readonly reporter: Reporter,
  ) {}

  /** Files without letters have no say in the alphabet, so their records wait for the first that has some. */
  async *batches(): AsyncGenerator<TextBatch> {
    const { files, reporter } = this;
    const { format, fallback, alphabet, field, nameField, dropLetters, encoding, qualifyNames } = this.flags;
    const options = { format, fallback, alphabet, field, nameField, dropLetters, encoding };
    const names = new NameWatch('record', files.count > 1 && !qualifyNames, reporter);
    const joined = new BatchBuilder();
    let first: { name: string; alphabet: Alphabet } | undefined;
    for await (const { file, name, reader } of files.open(options, 'text', reporter.progress)) {
      if (reader.format === 'text')
        checkLimit(`letters in the record ${name}`, file.size ?? 0, LIMITS.letters);
      for await (const read of reader) {
        const batch = qualifyNames ? qualified(read, name, reader.format) : read;
        names.see(batch.names);
        if (batch.letters.length > 0) {
          first ??= { name, alphabet: reader.alphabet };
          if (reader.alphabet !== first.alphabet) throw mixedAlphabets(first, name, reader.alphabet);
          this.formats.add(reader.format);
        }
        const isLarge = batch.letters.length >= JOINED.letters;
        if (!isLarge) joined.addBatch(batch);
        if (!first || !(isLarge || joined.letters >= JOINED.letters || joined.records >= JOINED.records))
          continue;
        if (joined.records + joined.letters > 0) yield { batch: joined.take(), alphabet: first.alphabet };
        if (isLarge) yield { batch, alphabet: first.alphabet };
      }
    }
    if (!first)
      throw new BdError(
        'EMPTY_INPUT',
        `${files.description} holds no letters${files.skippedNote}; check the path, the format, and any --exclude or --gitignore`,
      );
    reporter.flush();
    yield { batch: joined.take(), alphabet: first.alphabet };
  }
}
