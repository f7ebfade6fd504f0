// Readers give UTF-8 without a byte-order mark. This file restores the input's encoding when it is rewritten.
import { BdError } from '@bd-anchors/core-strings';
import { say } from '@bd-anchors/core-strings/internal';
import { type Chunks, stringBytes } from '../bytes/byte-stream';
import type { ReadContext } from '../context';
import { UTF8_MARK } from '../bytes/encoding';

const MULTIBYTE = /^(gbk|gb18030|big5|euc-|iso-2022-jp|shift_jis)/;

async function encoderFor(encoding: string): Promise<(text: string) => Uint8Array> {
  if (encoding === 'utf-16le') return (text) => Buffer.from(text, 'utf16le');
  if (encoding === 'utf-16be') return (text) => Buffer.from(text, 'utf16le').swap16();
  return MULTIBYTE.test(encoding)
    ? (await import('@exodus/bytes/multi-byte.js')).createMultibyteEncoder(encoding)
    : (await import('@exodus/bytes/single-byte.js')).createSinglebyteEncoder(encoding);
}

/**
 * Gives `pieces` the byte-order mark and the encoding that the input had. If the input had no mark, and the user stated
 * its encoding, that encoding is restored only with `keepsStated`.
 */
export async function* encodeAgain(pieces: Chunks, context: ReadContext, keepsStated: boolean): Chunks {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  let encode: ((text: string) => Uint8Array) | undefined;
  let needsMark = true;
  for await (const piece of pieces) {
    // A stated encoding is recorded only once the reader has met a letter that is not ASCII.
    const { encoding = 'utf-8', hasMark = false } = context.decodedFrom ?? {};
    if (encoding !== 'utf-8' && (hasMark || keepsStated)) encode ??= await encoderFor(encoding);
    if (hasMark && needsMark) yield encode?.('\ufeff') ?? stringBytes(UTF8_MARK);
    needsMark = false;
    let bytes = piece;
    try {
      if (encode) bytes = encode(decoder.decode(piece, { stream: true }));
    } catch (error) {
      const problem = `${context.name} has a letter that cannot be written in ${encoding} again`;
      throw new BdError('BAD_ENCODING', `${problem}; convert it to UTF-8 first`, { cause: error });
    }
    yield bytes;
  }
  if (!context.decodedFrom || context.decodedFrom.hasMark || keepsStated) return;
  const change = `${context.name} is ${context.decodedFrom.encoding}, and is written as UTF-8`;
  context.warn('OTHER_ENCODING', say`${change}; ${{ option: 'keepFormat' }} keeps its encoding`);
}
