import { stat } from 'node:fs/promises';
import { type Alphabet, BdError, LIMITS, type Progress } from '@bd-anchors/core-strings';
import { checkLimit } from '@bd-anchors/core-strings/internal';
import type { Format, ReadOptions, RecordBatch, RecordReader } from '@bd-anchors/formats';
import { type Chunks, fileChunks } from '@bd-anchors/formats/internal';
import { listFiles, readRecords } from '@bd-anchors/formats/node';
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

/** 0 if it is not known. */
async function sizeOf(file: string): Promise<number> {
  return file === '-' ? 0 : (await stat(file)).size;
}

/** Counts the bytes read from some files, against their sizes. */
export class ByteMeter {
  done = 0;

  private constructor(
    readonly total: number,
    private readonly onRead?: (progress: Progress) => void,
  ) {}

  static async over(files: string[], onRead?: (progress: Progress) => void): Promise<ByteMeter> {
    let total = 0;
    for (const file of files) total += await sizeOf(file);
    return new ByteMeter(total, onRead);
  }

  async *watch(chunks: Chunks): Chunks {
    for await (const chunk of chunks) {
      this.done += chunk.length;
      this.onRead?.({ phase: 'read', done: this.done, total: this.total });
      yield chunk;
    }
  }
}

export function openInput(
  { file, chunks = fileChunks(file) }: Input,
  meter: ByteMeter,
  options: ReadOptions,
): Promise<RecordReader> {
  return readRecords(meter.watch(chunks), { ...options, name: file });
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
    const meter = await ByteMeter.over(files, this.reporter.progress);
    const names = new NameWatch('record', this.reporter);
    const waiting: RecordBatch[] = [];
    let first: { file: string; alphabet: Alphabet } | undefined;
    for (const input of this.inputs) {
      const reader = await openInput(input, meter, options);
      if (reader.format === 'text')
        checkLimit(`letters in the record ${input.file}`, await sizeOf(input.file), LIMITS.letters);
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
