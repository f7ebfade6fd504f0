// Decompresses gzip and zstd, and recognises the archives and containers that cannot be read.
import { BdError } from '@bd-anchors/core-strings';
import { concat } from '@bd-anchors/core-strings/internal';
import { type Chunks, hasSignature, peek, streamChunks } from './byte-stream';
import type { ReadContext } from '../context';
import { NoRecordsError, unreadable } from '../format';
import { HEAD_BYTES } from './head';

/** Inflates every member of a gzip stream. Throws a plain error if the stream is bad. */
export type Gunzip = (chunks: Chunks) => Chunks;

const GZIP = '\x1f\x8b\x08';
const ZSTD = '\x28\xb5\x2f\xfd';
const SAVED_INDEX = '\xa5magic\xaabd-anchors';
/** The most layers of compression that are undone. A file that was compressed twice by mistake is still read. */
const MAX_LAYERS = 3;

/** A bgzip file ends with an empty block of 28 bytes, which states its size at this offset. */
const BGZIP_END = { bytes: 28, offset: 12, signature: 'BC\x02\x00\x1b\x00' };

/** The signatures of unsupported formats, each with a command that converts the file to a supported one. */
const FOREIGN: [signature: string, offset: number, kind: string, command: string][] = [
  ['\xfd7zXZ\x00', 0, 'xz data', 'xz -dc FILE'],
  ['1AY&SY', 4, 'bzip2 data', 'bzip2 -dc FILE'],
  ['\x04\x22\x4d\x18', 0, 'lz4 data', 'lz4 -dc FILE'],
  ['PK\x03\x04', 0, 'a zip archive', 'unzip -p FILE'],
  ['7z\xbc\xaf\x27\x1c', 0, 'a 7z archive', '7z x -so FILE'],
  ['ustar\x0000', 257, 'a tar archive', 'tar -xOf FILE'],
  ['ustar  \x00', 257, 'a tar archive', 'tar -xOf FILE'],
  ['BAM\x01', 0, 'a BAM file', 'samtools fasta FILE'],
  ['CRAM\x03', 0, 'a CRAM file', 'samtools fasta FILE'],
  ['\x43\x27\x41\x1a', 0, 'a 2bit file', 'twoBitToFa FILE stdout'],
  ['\x1a\x41\x27\x43', 0, 'a 2bit file', 'twoBitToFa FILE stdout'],
  [GZIP, 0, 'gzip within compressed data', 'gzip -dc FILE'],
  [ZSTD, 0, 'zstd within compressed data', 'zstd -dc FILE'],
];

const OLD_OFFICE = '\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1';
const OPEN_DOCUMENT_SHEET = 'mimetypeapplication/vnd.oasis.opendocument.spreadsheet';
/** Where a zip archive has the name of its first entry. */
const FIRST_ZIP_NAME = 30;

/** Inflates gzip with the web's `DecompressionStream`. Browsers refuse a second gzip member. */
export async function* webGunzip(chunks: Chunks): Chunks {
  const compressed = new ReadableStream<BufferSource>({
    async pull(controller) {
      const step = await chunks.next();
      if (step.done) controller.close();
      else controller.enqueue(step.value.slice());
    },
    cancel: async () => void (await chunks.return?.()),
  });
  yield* streamChunks(compressed.pipeThrough(new DecompressionStream('gzip')));
}

/** A bgzip file that is cut between blocks is still valid gzip; only its missing end shows the loss. */
async function* watchBgzipEnd(chunks: Chunks, onMissing: () => void): Chunks {
  let tail = new Uint8Array(0);
  for await (const chunk of chunks) {
    tail = concat(Uint8Array, [tail, chunk.subarray(-BGZIP_END.bytes)]).subarray(-BGZIP_END.bytes);
    yield chunk;
  }
  if (!hasSignature(tail, BGZIP_END.signature, BGZIP_END.offset)) onMissing();
}

async function* inflate(chunks: Chunks, name: string, gunzip: Gunzip): Chunks {
  try {
    yield* gunzip(chunks);
  } catch (error) {
    if (error instanceof BdError || !(error instanceof Error) || error.name === 'AbortError') throw error;
    const problem = `the gzip data is cut short or corrupt (${error.message})`;
    throw new BdError('BAD_GZIP', `${name}: ${problem}; copy or download it again`, { cause: error });
  }
}

/** Whether `head` starts with a zstd frame, or with the skippable frame that pzstd puts first. */
export function isZstd(head: Uint8Array): boolean {
  return hasSignature(head, ZSTD) || (head[0] >> 4 === 5 && hasSignature(head, '\x2a\x4d\x18', 1));
}

/** Whether gzip data is BGZF, as bgzip writes it. */
export function isBgzf(head: Uint8Array): boolean {
  return hasSignature(head, 'BC\x02\x00', BGZIP_END.offset);
}

/** Decompresses gzip and zstd, which are detected by content. */
export async function unpack(
  source: Chunks,
  gunzip: Gunzip,
  context: ReadContext,
): Promise<{ head: Uint8Array; chunks: Chunks; wasPacked: boolean }> {
  const { name } = context;
  let { head, chunks } = await peek(source, HEAD_BYTES);
  let layers = 0;
  for (; layers < MAX_LAYERS; layers++) {
    if (isZstd(head)) chunks = (await import('../zstd/frames')).unzstd(chunks, name);
    else if (!hasSignature(head, GZIP.slice(0, 2))) break;
    else if (!isBgzf(head)) chunks = inflate(chunks, name, gunzip);
    else {
      const warn = (): void =>
        context.warn('MAYBE_CUT_SHORT', `${name} lacks the end marker of bgzip; it may be cut short`);
      chunks = inflate(watchBgzipEnd(chunks, warn), name, gunzip);
    }
    ({ head, chunks } = await peek(chunks, HEAD_BYTES));
  }
  return { head, chunks, wasPacked: layers > 0 };
}

/** An Arrow file has a signature. A stream, as Hugging Face saves it, starts only with a continuation mark. */
function isArrow(head: Uint8Array, name: string): boolean {
  return (
    hasSignature(head, 'ARROW1\0\0') || (hasSignature(head, '\xff\xff\xff\xff') && /\.arrows?$/i.test(name))
  );
}

export class ArrowError extends NoRecordsError {}

export const ARROW_HINT = 'save it as Parquet, as `to_parquet` does for a Hugging Face dataset';

function describeOtherFile(head: Uint8Array, name: string): string | undefined {
  if (hasSignature(head, SAVED_INDEX, 1))
    return 'a saved index, where a file of letters is needed (a compressed index must be unpacked to be searched)';
  const isWorkbook =
    hasSignature(head, OPEN_DOCUMENT_SHEET, FIRST_ZIP_NAME) ||
    (hasSignature(head, OLD_OFFICE) && /\.xls[xm]?$/i.test(name));
  return isWorkbook
    ? 'a kind of workbook that is not read; save it as xlsx without a password, or as CSV'
    : undefined;
}

/** The error for an archive or another container that is not read, if the input is one. */
export function unsupportedFileError(head: Uint8Array, context: ReadContext): BdError | undefined {
  if (isArrow(head, context.name) && context.wantedFormat !== 'text')
    return new ArrowError(
      'UNSUPPORTED_FORMAT',
      `${context.name} is Arrow data, which is not read; ${ARROW_HINT}`,
    );
  const other = describeOtherFile(head, context.name);
  if (other) return new NoRecordsError('UNSUPPORTED_FORMAT', `${context.name} is ${other}`);
  const foreign = FOREIGN.find(([signature, offset]) => hasSignature(head, signature, offset));
  if (!foreign) return undefined;
  const [, , kind, command] = foreign;
  const explanation = `${context.name} is ${kind}, which is not read directly; pipe it in from \`${command}\``;
  return unreadable('UNSUPPORTED_FORMAT', explanation, context);
}
