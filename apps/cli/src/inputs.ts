import { stat } from 'node:fs/promises';
import { type Alphabet, BdError, type Progress } from '@bd-anchors/core-strings';
import type { Format, ReadOptions, RecordBatch, RecordReader } from '@bd-anchors/formats';
import { type Chunks, fileChunks, peek } from '@bd-anchors/formats/internal';
import { listFiles, readRecords } from '@bd-anchors/formats/node';
import { looksLikeIndex, SIGNATURE_BYTES } from '@bd-anchors/serialization/internal';
import type { InputFlags } from './flags';
import { NameWatch } from './name-watch';
import type { Reporter } from './reporter';

/** A file, and its bytes if it is open already: a pipe cannot be opened twice. */
export interface Input {
  file: string;
  chunks?: Chunks;
}

export async function listInputs(paths: string[]): Promise<string[]> {
  const files: string[][] = [];
  for (const path of paths) files.push(await listFiles(path));
  return files.flat();
}

/** Counts the bytes read from some files, against their sizes. */
export class ByteMeter {
  #done = 0;

  private constructor(
    private readonly phase: Progress['phase'],
    private readonly total: number,
    private readonly reporter: Reporter,
  ) {}

  static async over(files: string[], phase: Progress['phase'], reporter: Reporter): Promise<ByteMeter> {
    let total = 0;
    for (const file of files) total += file === '-' ? 0 : (await stat(file)).size;
    return new ByteMeter(phase, total, reporter);
  }

  async *watch(chunks: Chunks): Chunks {
    for await (const chunk of chunks) {
      this.reporter.progress({ phase: this.phase, done: (this.#done += chunk.length), total: this.total });
      yield chunk;
    }
  }
}

/** Opens a file of records. A saved index in its place is a mistake, not a text. */
export async function openInput(input: Input, meter: ByteMeter, options: ReadOptions): Promise<RecordReader> {
  const { head, chunks } = await peek(input.chunks ?? fileChunks(input.file), SIGNATURE_BYTES);
  if (looksLikeIndex(head) && options.encoding !== 'binary') {
    throw new BdError('UNSUPPORTED_FORMAT', `${input.file} is a saved index; give the file of letters here`);
  }
  return readRecords(meter.watch(chunks), { ...options, name: input.file });
}

export interface TextBatch {
  batch: RecordBatch;
  alphabet: Alphabet;
}

/** The records of several files, which must agree on their alphabet. */
export class TextReader {
  readonly formats = new Set<Format>();

  constructor(
    private readonly inputs: Input[],
    private readonly flags: InputFlags,
    private readonly reporter: Reporter,
  ) {}

  /** Files without letters have no say in the alphabet, so their records wait for the first that has some. */
  async *batches(): AsyncGenerator<TextBatch> {
    const { format, fallback, alphabet, field, encoding } = this.flags;
    const options = { format, fallback, alphabet, field, encoding, onWarning: this.reporter.warn };
    const files = this.inputs.map(({ file }) => file);
    const meter = await ByteMeter.over(files, 'read', this.reporter);
    const names = new NameWatch('record', this.reporter);
    const waiting: RecordBatch[] = [];
    let first: { file: string; alphabet: Alphabet } | undefined;
    for (const input of this.inputs) {
      const reader = await openInput(input, meter, options);
      for await (const batch of reader) {
        names.see(batch.names);
        waiting.push(batch);
        if (batch.letters.length > 0) {
          first ??= { file: input.file, alphabet: reader.alphabet };
          if (reader.alphabet !== first.alphabet) throw mixedAlphabets(first, input.file, reader.alphabet);
          this.formats.add(reader.format);
        }
        if (first) for (const ready of waiting.splice(0)) yield { batch: ready, alphabet: first.alphabet };
      }
    }
    if (first) return;
    const subject =
      files.length === 1 ? `${files[0] === '-' ? 'standard input' : files[0]} holds` : 'the inputs hold';
    throw new BdError('EMPTY_INPUT', `${subject} no letters; check the path and the format`);
  }
}

function mixedAlphabets(
  first: { file: string; alphabet: Alphabet },
  file: string,
  alphabet: Alphabet,
): BdError {
  const conflict = `${first.file} holds ${first.alphabet} but ${file} holds ${alphabet}`;
  return new BdError('MIXED_ALPHABETS', `${conflict}; leave one out, or give --alphabet or --format text`);
}
