import { type Alphabet, BdError, detectAlphabet, LIMITS } from '@bd-anchors/core-strings';
import { ALPHABETS, checkChoice, checkOptions, concat } from '@bd-anchors/core-strings/internal';
import { type RecordBatch, wholeRecords } from './batch';
import { type ByteSource, type Chunks, chunksOf, peek } from './byte-stream';
import { detectFormat, type Format, FORMATS } from './detect-format';
import { BINARY, checkEncoding, decode } from './encoding';
import { FastaParser } from './fasta';
import { FastqParser } from './fastq';
import { JsonlParser } from './jsonl';
import { describeOddLetter } from './odd-letters';
import type { Parser, ParserContext } from './parser';
import { LinesParser, TextParser } from './plain';
import { type Gunzip, unpack, webGunzip } from './unpack';

export interface Warning {
  code: 'DOUBTFUL_ENCODING' | 'DOUBTFUL_FORMAT' | 'MAYBE_CUT_SHORT' | 'NOT_UTF8' | 'ODD_LETTERS';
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
  const parser = new PARSERS[format]({ ...context, alphabet: 'text', notUtf8: () => undefined });
  const sample: Uint8Array[] = [];
  try {
    // The line end hands over a sequence that runs past the head.
    for (const chunk of [head, Uint8Array.of(0x0a)]) sample.push(parser.push(chunk).letters);
  } catch (error) {
    // A true fault is met again in reading, and reported then.
    if (!(error instanceof BdError)) throw error;
  }
  return detectAlphabet(concat(Uint8Array, sample));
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
  const { name: recordName = 'input', field = 'text' } = checkOptions(options);
  const name = recordName === '-' ? 'standard input' : recordName;
  const wantedFormat = checkChoice('format', options.format ?? 'auto', ['auto', ...FORMATS]);
  const wantedAlphabet = checkChoice('alphabet', options.alphabet ?? 'auto', ['auto', ...ALPHABETS]);
  const fallback = checkChoice('fallback', options.fallback ?? 'text', ['text', 'lines']);
  const encoding = options.encoding === undefined ? undefined : checkEncoding(options.encoding);
  const warn = warnOnce(options);

  let bytes = chunksOf(source);
  if (encoding !== BINARY) {
    bytes = await unpack(bytes, name, gunzip, (message) => warn('MAYBE_CUT_SHORT', () => message));
    bytes = await decode(bytes, name, encoding, () =>
      warn(
        'DOUBTFUL_ENCODING',
        () =>
          `${name} looks like UTF-8 but was read as ${encoding}; --query-encoding sets that of queries alone`,
      ),
    );
  }
  const { head, chunks } = await peek(bytes, HEAD_BYTES);
  const { format = fallback, resembles } =
    wantedFormat === 'auto'
      ? detectFormat(head, head.length < HEAD_BYTES, name, field)
      : { format: wantedFormat };
  if (resembles) {
    const doubt = `${name} is read as ${format}, though it may be ${resembles}`;
    warn('DOUBTFUL_FORMAT', () => `${doubt}; state its format if that is wrong`);
  }

  const context: ParserContext = {
    name,
    field,
    recordName,
    alphabet: 'text',
    isBinary: encoding === BINARY,
    maxLength: options.wholeRecords ? LIMITS.patternLength : LIMITS.letters,
    notUtf8: () => {
      if (encoding === BINARY) return;
      warn(
        'NOT_UTF8',
        () =>
          `${name} is not UTF-8, and its bytes are kept as they are; if it is in a code page or UTF-16, give --encoding`,
      );
    },
    oddLetter: (letter, record) =>
      warn('ODD_LETTERS', () => `${name}: record ${record} ${describeOddLetter(letter, alphabet)}`),
  };
  const alphabet: Alphabet = wantedAlphabet === 'auto' ? alphabetOf(format, head, context) : wantedAlphabet;
  const pieces = parse(chunks, new PARSERS[format]({ ...context, alphabet }), options.signal);
  const batches = options.wholeRecords ? wholeRecords(pieces, name, WHOLE_BATCH) : pieces;
  return { format, alphabet, [Symbol.asyncIterator]: () => batches };
}

/** Opens FASTA, FASTQ, JSONL, lines or text, plain or gzip. Records do not depend on how the source is cut. */
export function readRecords(source: ByteSource, options: ReadOptions = {}): Promise<RecordReader> {
  return readRecordsWith(webGunzip, source, options);
}
