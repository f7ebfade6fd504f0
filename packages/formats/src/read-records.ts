import { BdError } from '@bd-anchors/core-strings';
import { say } from '@bd-anchors/core-strings/internal';
import { type RecordBatch, wholeRecords } from './batch';
import { type ByteRanges, type ByteSource, chunksOf, peek } from './bytes/byte-stream';
import { ReadContext } from './context';
import { decode, decoderFor } from './bytes/encoding';
import { type FormatReader, type Input, NoRecordsError } from './format';
import { detectContainer, detectFormat, type Detection, READERS } from './format-list';
import { Head, HEAD_BYTES } from './bytes/head';
import { settleAlphabet } from './letters/alphabet';
import { letterSteps } from './letters/steps';
import { checkReadSpelling, type ReadOptions, type RecordReader } from './read-options';
import { refusalOfBed } from './readers/bed';
import { unsupportedFileError, type Gunzip, unpack, webGunzip } from './bytes/unpack';

/** What the platform adds to a source of bytes. */
export interface Platform {
  gunzip: Gunzip;
  ranges?: ByteRanges;
}

/** An open input whose format has been detected. The caller must read it or close its chunks. */
export interface Inspected extends Detection {
  input: Input;
  context: ReadContext;
}

/**
 * The error for a container, such as Parquet, that was stated to have another format. As `text`, its raw bytes are
 * read.
 */
function misstated(
  container: FormatReader,
  stated: FormatReader | undefined,
  { name, hint }: ReadContext,
): BdError | undefined {
  if (!stated || stated === container || stated.name === 'text') return undefined;
  return new NoRecordsError(
    'UNSUPPORTED_FORMAT',
    say`${name} is ${container.name}, not ${stated.name}; leave out ${hint('format')}`,
  );
}

/** Opens a source, decompresses and decodes it, and detects its format. */
export async function inspect(
  source: ByteSource,
  options: ReadOptions,
  { gunzip, ranges }: Platform,
): Promise<Inspected> {
  const context = new ReadContext(options);
  const stated = context.wantedFormat === 'auto' ? undefined : READERS[context.wantedFormat];
  const decoder =
    options.encoding === undefined || context.isBinary ? undefined : await decoderFor(options.encoding);
  let bytes = chunksOf(source);
  let container = stated?.isContainer ? stated : undefined;
  if (!context.isBinary) {
    const { head, chunks, wasPacked } = await unpack(bytes, gunzip, context);
    if (wasPacked) ranges = undefined;
    container ??= detectContainer(new Head(head), context);
    const refusal = container ? misstated(container, stated, context) : unsupportedFileError(head, context);
    if (refusal) {
      await chunks.return?.();
      throw refusal;
    }
    bytes = container ? chunks : await decode(chunks, decoder, context);
  }
  const peeked = await peek(bytes, HEAD_BYTES);
  const input = { head: new Head(peeked.head), chunks: peeked.chunks, ranges };
  const reader = stated ?? container;
  const refusal = reader || context.isBinary ? undefined : refusalOfBed(input.head, context);
  if (refusal) {
    await input.chunks.return?.();
    throw refusal;
  }
  return { input, context, ...(reader ? { reader } : detectFormat(input.head, context)) };
}

function warnOfDoubt(reader: FormatReader, doubt: FormatReader, context: ReadContext): void {
  const { name, hint } = context;
  const rows = doubt.name === 'json' ? say` and any inner array of rows with ${hint('rows')}` : '';
  const field = doubt.holds === 'rows' ? say`, and name the text's field with ${hint('field')}${rows}` : '';
  const advice = say`if so, give ${hint('format', doubt.name)}${field}`;
  context.warn(
    'DOUBTFUL_FORMAT',
    say`${name} is read as ${reader.name}, though it may be ${doubt.name}; ${advice}`,
  );
}

async function* batchesOf(
  reader: FormatReader,
  input: Input,
  context: ReadContext,
): AsyncGenerator<RecordBatch> {
  try {
    const pieces = reader.read(input, context);
    const steps = letterSteps(reader.name, context);
    const { signal } = context.options;
    for await (const batch of context.wholeRecords
      ? wholeRecords(pieces, context.name, signal, input.ranges?.size)
      : pieces) {
      signal?.throwIfAborted();
      const ready = steps.reduce((changed, step) => step(changed), batch);
      yield context.qualities.length > 0
        ? { ...ready, qualities: context.qualities.splice(0, ready.names.length) }
        : ready;
    }
  } finally {
    context.end();
    await input.chunks.return?.();
  }
}

const origins = new WeakMap<RecordReader, Inspected>();

/** The inspected input behind a reader. It is usable only until the reader is started. */
export function inspectedOf(reader: RecordReader): Inspected | undefined {
  return origins.get(reader);
}

export async function readInspected({ input, context, reader, doubt }: Inspected): Promise<RecordReader> {
  reader ??= READERS[context.fallback];
  if (doubt) warnOfDoubt(reader, doubt, context);
  if (reader.skipPreamble) {
    const { head, chunks } = await peek(await reader.skipPreamble(input, context), HEAD_BYTES);
    input = { head: new Head(head), chunks };
  }
  settleAlphabet(reader, input.head, context);
  const unread = batchesOf(reader, input, context);
  let isExhausted = false;
  const batches = (async function* () {
    yield* unread;
    isExhausted = true;
  })();
  const opened: RecordReader = {
    format: reader.name,
    alphabet: context.options.alphabet === 'prose' ? 'prose' : context.alphabet,
    [Symbol.asyncIterator]() {
      if (isExhausted)
        throw new BdError('BAD_ARGUMENT', `${context.name} has been read to its end already; open it again`);
      return batches;
    },
  };
  origins.set(opened, { input, context, reader });
  return opened;
}

/**
 * Opens the records in bytes, a string or a stream, in any `Format`, plain or compressed with gzip or zstd. Returns a
 * reader that yields them in batches. The records do not depend on how the source is cut into chunks.
 *
 * @throws A `BdError` for a bad option, or an unsupported format or encoding. Damage further into the input, such as
 * `BAD_FASTQ`, is thrown while iterating.
 */
export async function readRecords(source: ByteSource, options: ReadOptions = {}): Promise<RecordReader> {
  checkReadSpelling(options);
  return readInspected(await inspect(source, options, { gunzip: webGunzip }));
}
