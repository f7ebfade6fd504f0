import { BdError } from '@bd-anchors/core-strings';
import { concat } from '@bd-anchors/core-strings/internal';
import { type Chunks, hasSignature, peek } from './byte-stream';

/** Inflates every member of a gzip stream. Throws a plain error if the stream is bad. */
export type Gunzip = (chunks: Chunks) => Chunks;

const GZIP = '\x1f\x8b\x08';
const SAVED_INDEX = '\xa5magic\xaabd-anchors';
const HEAD_BYTES = 512;
/** A file that was compressed twice by mistake is still read. Deeper than this it is no mistake. */
const MAX_GZIP_LAYERS = 3;

/** How a bgzip file ends: an empty block of 28 bytes, with its size at this place. */
const BGZIP_END = { bytes: 28, offset: 12, signature: 'BC\x02\x00\x1b\x00' };

/** Signatures of what is not read, with the command that turns it into something that is. */
const FOREIGN: [signature: string, offset: number, kind: string, command: string][] = [
  ['\xfd7zXZ\x00', 0, 'xz data', 'xz -dc FILE'],
  ['1AY&SY', 4, 'bzip2 data', 'bzip2 -dc FILE'],
  ['\x28\xb5\x2f\xfd', 0, 'zstd data', 'zstd -dc FILE'],
  ['\x04\x22\x4d\x18', 0, 'lz4 data', 'lz4 -dc FILE'],
  ['PK\x03\x04', 0, 'a zip archive', 'unzip -p FILE'],
  ['7z\xbc\xaf\x27\x1c', 0, 'a 7z archive', '7z x -so FILE'],
  ['ustar\x0000', 257, 'a tar archive', 'tar -xOf FILE'],
  ['ustar  \x00', 257, 'a tar archive', 'tar -xOf FILE'],
  ['BAM\x01', 0, 'a BAM file', 'samtools fasta FILE'],
  ['CRAM\x03', 0, 'a CRAM file', 'samtools fasta FILE'],
  ['\x43\x27\x41\x1a', 0, 'a 2bit file', 'twoBitToFa FILE stdout'],
  ['\x1a\x41\x27\x43', 0, 'a 2bit file', 'twoBitToFa FILE stdout'],
  [GZIP, 0, 'gzip within gzip', 'gzip -dc FILE'],
];

/** The platform's own gzip. Browsers refuse a second member. */
export async function* webGunzip(chunks: Chunks): Chunks {
  const compressed = new ReadableStream<BufferSource>({
    async pull(controller) {
      const step = await chunks.next();
      if (step.done) controller.close();
      else controller.enqueue(step.value.slice());
    },
    cancel: async () => void (await chunks.return?.()),
  });
  yield* compressed.pipeThrough(new DecompressionStream('gzip'));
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

/** Undoes gzip, told by content, and refuses the containers that are not read. */
export async function unpack(
  source: Chunks,
  name: string,
  gunzip: Gunzip,
  warn: (message: string) => void,
): Promise<Chunks> {
  let { head, chunks } = await peek(source, HEAD_BYTES);
  for (let layer = 0; layer < MAX_GZIP_LAYERS && hasSignature(head, GZIP.slice(0, 2)); layer++) {
    if (hasSignature(head, 'BC\x02\x00', BGZIP_END.offset)) {
      chunks = watchBgzipEnd(chunks, () =>
        warn(`${name} lacks the end marker of bgzip; it may be cut short`),
      );
    }
    ({ head, chunks } = await peek(inflate(chunks, name, gunzip), HEAD_BYTES));
  }
  if (hasSignature(head, SAVED_INDEX, 1)) {
    await chunks.return?.();
    throw new BdError(
      'UNSUPPORTED_FORMAT',
      `${name} is a saved index; give a file of letters here, or a target that is not compressed`,
    );
  }
  const foreign = FOREIGN.find(([signature, offset]) => hasSignature(head, signature, offset));
  if (!foreign) return chunks;
  await chunks.return?.();
  const [, , kind, command] = foreign;
  const mend = `pipe it in with \`${command} | bda ... -\`, or give --encoding binary to take its bytes as they are`;
  throw new BdError('UNSUPPORTED_FORMAT', `${name} is ${kind}, which is not read directly; ${mend}`);
}
