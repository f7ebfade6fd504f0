import { type Alphabet, BdError, detectAlphabet, LIMITS } from '@bd-anchors/core-strings';
import { ALPHABETS, checkChoice, showLetter } from '@bd-anchors/core-strings/internal';
import { type RecordBatch, wholeRecords } from './batch';
import { type ByteSource, type Chunks, chunksOf, peek } from './byte-stream';
import { detectFormat, type Format, FORMATS } from './detect-format';
import { BINARY, checkEncoding, decode } from './encoding';
import { FastaParser } from './fasta';
import { FastqParser } from './fastq';
import { JsonlParser } from './jsonl';
import type { Parser, ParserContext } from './parser';
import { LinesParser, TextParser } from './plain';
import { type Gunzip, unpack, webGunzip } from './unpack';

export interface Warning {
  code: 'DOUBTFUL_FORMAT' | 'MAYBE_CUT_SHORT' | 'NOT_UTF8' | 'ODD_LETTERS';
  message: string;
}

export interface ReadOptions {
  /** What messages call the input, and the name of a `text` record. Default `input`. */
  name?: string;
  /** Default `auto`: told by content. */
  format?: Format | 'auto';
  /** The format of what is not FASTA, FASTQ or JSONL. Default `text`. */
  fallback?: 'text' | 'lines';
  /** Default `auto`: FASTA and FASTQ are told apart as dna or protein, and all else is text. */
  alphabet?: Alphabet | 'auto';
  /** The JSONL field to read. Default `text`. */
  field?: string;
  /** The encoding of an input without a byte-order mark. `binary` takes every byte as it is, gzip included. */
  encoding?: string;
  /**
   * Gives batches of whole records, and refuses records above the limit on patterns. Otherwise a record may
   * span batches, and memory does not depend on its length.
   */
  wholeRecords?: boolean;
  /** Called at most once for each code. */
  onWarning?: (warning: Warning) => void;
  signal?: AbortSignal;
}

/** An open input. Iterate it once; leaving the loop early closes it. */
export interface RecordReader extends AsyncIterable<RecordBatch> {
  format: Format;
  alphabet: Alphabet;
}

/** What format and alphabet are told from. */
const HEAD_BYTES = 2 ** 17;

/** Large, because patterns shorter than ℓ cost one scan of the text for each batch. */
const WHOLE_BATCH = { letters: 2 ** 24, records: 2 ** 17, recordLength: LIMITS.patternLength };

const PARSERS: Record<Format, new (context: ParserContext) => Parser> = {
  fasta: FastaParser,
  fastq: FastqParser,
  jsonl: JsonlParser,
  lines: LinesParser,
  text: TextParser,
};

function warnOnce({ onWarning }: ReadOptions): (code: Warning['code'], message: () => string) => void {
  const given = new Set<string>();
  return (code, message) => {
    if (!given.has(code)) onWarning?.({ code, message: message() });
    given.add(code);
  };
}

function alphabetOf(format: Format, head: Uint8Array, context: ParserContext): Alphabet {
  if (format !== 'fasta' && format !== 'fastq') return 'text';
  try {
    const parser = new PARSERS[format]({ ...context, isSequence: false, notUtf8: () => undefined });
    // The line end hands over a first sequence that is longer than the head.
    const { letters } = parser.push(head);
    return detectAlphabet(letters.length > 0 ? letters : parser.push(Uint8Array.of(0x0a)).letters);
  } catch (error) {
    // Reading meets the same fault, and reports it.
    if (error instanceof BdError) return 'dna';
    throw error;
  }
}

async function* parse(chunks: Chunks, parser: Parser, signal?: AbortSignal): AsyncGenerator<RecordBatch> {
  for await (const chunk of chunks) {
    signal?.throwIfAborted();
    yield parser.push(chunk);
  }
  yield parser.end();
}

/** `readRecords`, with the platform's way to undo gzip. */
export async function readRecordsWith(
  gunzip: Gunzip,
  source: ByteSource,
  options: ReadOptions,
): Promise<RecordReader> {
  const { name = 'input', field = 'text' } = options;
  const wantedFormat = checkChoice('format', options.format ?? 'auto', ['auto', ...FORMATS]);
  const wantedAlphabet = checkChoice('alphabet', options.alphabet ?? 'auto', ['auto', ...ALPHABETS]);
  const fallback = checkChoice('fallback', options.fallback ?? 'text', ['text', 'lines']);
  const encoding = options.encoding === undefined ? undefined : checkEncoding(options.encoding);
  const warn = warnOnce(options);

  let bytes = chunksOf(source);
  if (encoding !== BINARY) {
    bytes = await unpack(bytes, name, gunzip, (message) => warn('MAYBE_CUT_SHORT', () => message));
    bytes = await decode(bytes, name, encoding);
  }
  const { head, chunks } = await peek(bytes, HEAD_BYTES);
  const { format = fallback, resembles } =
    wantedFormat === 'auto'
      ? detectFormat(head, head.length < HEAD_BYTES, name, field)
      : { format: wantedFormat };
  if (resembles) {
    const doubt = `${name} does not look like ${resembles.toUpperCase()} and is read as ${format}`;
    warn('DOUBTFUL_FORMAT', () => `${doubt}; state its format if that is wrong`);
  }

  const context: ParserContext = {
    name,
    field,
    isSequence: false,
    maxLength: options.wholeRecords ? LIMITS.patternLength : LIMITS.letters,
    notUtf8: () => {
      if (encoding === BINARY) return;
      warn(
        'NOT_UTF8',
        () => `${name} is not UTF-8, and its bytes are kept as they are; give --encoding to convert it`,
      );
    },
    oddLetter: (letter, record) =>
      warn('ODD_LETTERS', () => {
        const place = `${name}: record ${record} holds ${showLetter(letter)}`;
        return `${place}; gaps, digits and other marks are kept, and match only themselves`;
      }),
  };
  const alphabet = wantedAlphabet === 'auto' ? alphabetOf(format, head, context) : wantedAlphabet;
  const pieces = parse(
    chunks,
    new PARSERS[format]({ ...context, isSequence: alphabet !== 'text' }),
    options.signal,
  );
  const batches = options.wholeRecords ? wholeRecords(pieces, name, WHOLE_BATCH) : pieces;
  return { format, alphabet, [Symbol.asyncIterator]: () => batches };
}

/** Opens FASTA, FASTQ, JSONL, lines or text, plain or gzip. Records do not depend on how the source is cut. */
export function readRecords(source: ByteSource, options: ReadOptions = {}): Promise<RecordReader> {
  return readRecordsWith(webGunzip, source, options);
}
