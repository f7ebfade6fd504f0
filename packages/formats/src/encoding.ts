import { BdError } from '@bd-anchors/core-strings';
import { type Chunks, hasSignature, peek } from './byte-stream';
import { Utf8Checker } from './utf8';

/** The encoding that turns off unpacking and decoding. */
export const BINARY = 'binary';

const HEAD_BYTES = 512;
export const UTF8_MARK = '\xef\xbb\xbf';

/** The standard name of an encoding. */
export function checkEncoding(label: string): string {
  try {
    return label === BINARY ? label : new TextDecoder(label).encoding;
  } catch {
    const examples = `utf-8, utf-16le, windows-1252, shift_jis or ${BINARY}`;
    throw new BdError('BAD_ARGUMENT', `the encoding "${label}" is unknown; give one such as ${examples}`);
  }
}

/** In UTF-16, the scripts from Latin to Arabic have a tiny value in every other byte. */
function unmarkedUtf16(head: Uint8Array): string | undefined {
  const [even, odd] = [0, 1].map((parity) => head.filter((byte, i) => byte < 9 && i % 2 === parity).length);
  const most = Math.max(2, head.length / 4);
  if (odd >= most && even <= odd / 16) return 'utf-16le';
  return even >= most && odd <= even / 16 ? 'utf-16be' : undefined;
}

/** Text in a code page is all but never valid UTF-8, unless it is ASCII. */
async function* watchForUtf8(chunks: Chunks, onUtf8: () => void): Chunks {
  const checker = new Utf8Checker();
  for await (const chunk of chunks) {
    checker.accepts(chunk);
    yield chunk;
  }
  if (checker.complete && !checker.isAscii) onUtf8();
}

async function* skip(chunks: Chunks, count: number): Chunks {
  for await (const chunk of chunks) {
    yield chunk.subarray(count);
    count = Math.max(0, count - chunk.length);
  }
}

async function* transcode(chunks: Chunks, name: string, encoding: string): Chunks {
  const decoder = new TextDecoder(encoding, { fatal: true });
  const encoder = new TextEncoder();
  const convert = (chunk: Uint8Array, stream: boolean): Uint8Array => {
    try {
      return encoder.encode(decoder.decode(chunk, { stream }));
    } catch {
      throw new BdError(
        'BAD_ENCODING',
        `${name} is not valid ${encoding}; is it cut short, or is --encoding wrong?`,
      );
    }
  };
  for await (const chunk of chunks) yield convert(chunk, true);
  yield convert(new Uint8Array(0), false);
}

/** The stream as UTF-8 without a byte-order mark. A mark outranks `encoding`; with neither, bytes are kept. */
export async function decode(
  source: Chunks,
  name: string,
  encoding: string | undefined,
  onUtf8: () => void,
): Promise<Chunks> {
  const { head, chunks } = await peek(source, HEAD_BYTES);
  const refuse = async (problem: string): Promise<never> => {
    await chunks.return?.();
    throw new BdError(
      'BAD_ENCODING',
      `${name} ${problem}, or give --encoding ${BINARY} to take its bytes as they are`,
    );
  };
  if (hasSignature(head, UTF8_MARK)) return skip(chunks, UTF8_MARK.length);
  if (hasSignature(head, '\xff\xfe\x00\x00') || hasSignature(head, '\x00\x00\xfe\xff')) {
    return refuse('is UTF-32; convert it with `iconv -f utf-32 -t utf-8`');
  }
  if (hasSignature(head, '\xff\xfe')) return transcode(chunks, name, 'utf-16le');
  if (hasSignature(head, '\xfe\xff')) return transcode(chunks, name, 'utf-16be');
  if (encoding)
    return encoding === 'utf-8' ? chunks : transcode(watchForUtf8(chunks, onUtf8), name, encoding);
  const likely = unmarkedUtf16(head);
  return likely ? refuse(`looks like UTF-16 without a byte-order mark; give --encoding ${likely}`) : chunks;
}
