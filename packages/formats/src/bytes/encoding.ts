// Detects an input's text encoding, and converts the input to UTF-8.
import { BdError } from '@bd-anchors/core-strings';
import { say, type Wording } from '@bd-anchors/core-strings/internal';
import { BINARY } from '../read-options';
import { type Chunks, hasSignature, peek } from './byte-stream';
import type { ReadContext } from '../context';
import { unreadable } from '../format';
import { Utf8Checker } from './utf8';

const HEAD_BYTES = 512;
export const UTF8_MARK = '\xef\xbb\xbf';

/** The most bytes that are held back while the input is valid both as UTF-8 and in the stated encoding. */
const UNDECIDED_BYTES = 2 ** 24;

/** Names in common use that the WHATWG standard lacks. */
const ALIASES: Record<string, string> = {
  cp932: 'shift_jis',
  cp936: 'gbk',
  cp949: 'euc-kr',
  ms949: 'euc-kr',
  uhc: 'euc-kr',
  cp950: 'big5',
  big5hkscs: 'big5',
  euc_kr: 'euc-kr',
  euc_jp: 'euc-jp',
  'latin-1': 'windows-1252',
};

/** A strict decoder that follows the WHATWG standard. Node's built-in decoder drops letters of some code pages. */
export async function decoderFor(label: string): Promise<TextDecoder> {
  const { TextDecoder: Decoder } = await import('@exodus/bytes/encoding-browser.js');
  try {
    const key = label.trim().toLowerCase();
    return new Decoder(Object.hasOwn(ALIASES, key) ? ALIASES[key] : label, { fatal: true });
  } catch {
    const examples = `utf-8, utf-16le, windows-1252, shift_jis, cp949 or ${BINARY}`;
    throw new BdError('BAD_ARGUMENT', `the encoding "${label}" is unknown; give one such as ${examples}`);
  }
}

/** Detects UTF-16 without a byte-order mark: in the scripts from Latin to Arabic, every other byte is tiny. */
function unmarkedUtf16(head: Uint8Array): string | undefined {
  let [even, odd] = [0, 0];
  for (let i = 0; i < head.length; i += 2) {
    if (head[i] < 9) even++;
    if (head[i + 1] < 9) odd++;
  }
  const most = Math.max(2, head.length / 4);
  if (odd >= most && even <= odd / 16) return 'utf-16le';
  return even >= most && odd <= even / 16 ? 'utf-16be' : undefined;
}

async function* skip(chunks: Chunks, count: number): Chunks {
  for await (const chunk of chunks) {
    yield chunk.subarray(count);
    count = Math.max(0, count - chunk.length);
  }
}

const encoder = new TextEncoder();

/** Converts a chunk to UTF-8, or returns undefined if it is invalid. Omitting the chunk ends the stream. */
function convert(decoder: TextDecoder, chunk?: Uint8Array): Uint8Array | undefined {
  try {
    return encoder.encode(decoder.decode(chunk, { stream: chunk !== undefined }));
  } catch {
    return undefined;
  }
}

function invalid({ name, hint }: ReadContext, encoding: string, advice?: Wording): never {
  advice ??= say`is it cut short, or is ${hint('encoding')} wrong?`;
  throw new BdError('BAD_ENCODING', say`${name} is not valid ${encoding}; ${advice}`);
}

async function* transcode(chunks: Chunks, decoder: TextDecoder, context: ReadContext): Chunks {
  for await (const chunk of chunks) yield convert(decoder, chunk) ?? invalid(context, decoder.encoding);
  yield convert(decoder) ?? invalid(context, decoder.encoding);
}

/**
 * As `transcode`, but a stream that is valid UTF-8 and not valid in the stated encoding is passed on as it is.
 * Text in a code page is all but never valid UTF-8, unless it is ASCII, so little is ever held back.
 */
async function* transcodeUnlessUtf8(chunks: Chunks, decoder: TextDecoder, context: ReadContext): Chunks {
  const { encoding } = decoder;
  const isUtf16 = encoding.startsWith('utf-16');
  const utf8 = new Utf8Checker();
  const held: { raw: Uint8Array; converted: Uint8Array | undefined }[] = [];
  let [heldBytes, mayBeUtf8, isValid] = [0, true, true];

  function* take(chunk: Uint8Array | undefined): Generator<Uint8Array> {
    const raw = chunk ?? new Uint8Array(0);
    mayBeUtf8 &&= chunk ? utf8.accepts(chunk) && !(isUtf16 && chunk.includes(0)) : utf8.complete;
    const converted = isValid ? convert(decoder, chunk) : undefined;
    if (isValid && !converted && heldBytes > UNDECIDED_BYTES && mayBeUtf8)
      invalid(context, encoding, say`it looks like UTF-8, so give ${context.hint('encoding', 'utf-8')}`);
    isValid = converted !== undefined;
    if (!isValid && !mayBeUtf8) invalid(context, encoding);
    held.push({ raw, converted });
    const readsAlike = heldBytes === 0 && utf8.isAscii && converted?.length === raw.length;
    if (!readsAlike) heldBytes += raw.length;
    if (chunk && isValid && mayBeUtf8 && !readsAlike && heldBytes <= UNDECIDED_BYTES) return;
    if (isValid && !readsAlike) context.decodedFrom = { encoding, hasMark: false };
    for (const piece of held.splice(0)) yield isValid ? (piece.converted as Uint8Array) : piece.raw;
  }

  for await (const chunk of chunks) yield* take(chunk);
  yield* take(undefined);
  if (!isValid) {
    context.warn(
      'DOUBTFUL_ENCODING',
      `${context.name} is valid UTF-8 but not ${encoding}, and was read as UTF-8`,
    );
  } else if (mayBeUtf8 && (!utf8.isAscii || (isUtf16 && heldBytes > 0))) {
    const doubt = `${context.name} looks like UTF-8 but was read as ${encoding}`;
    context.warn(
      'DOUBTFUL_ENCODING',
      say`${doubt}; ${{ option: 'encoding', ofQueries: true }} sets that of queries alone`,
    );
  }
}

/** Converts a stream to UTF-8 without a byte-order mark. A mark overrides `decoder`; with neither, bytes are kept. */
export async function decode(
  source: Chunks,
  decoder: TextDecoder | undefined,
  context: ReadContext,
): Promise<Chunks> {
  const { head, chunks } = await peek(source, HEAD_BYTES);
  const { name, hint } = context;
  const refuse = async (problem: Wording): Promise<never> => {
    await chunks.return?.();
    throw unreadable('BAD_ENCODING', say`${name} ${problem}`, context);
  };
  if (hasSignature(head, UTF8_MARK)) {
    context.decodedFrom = { encoding: 'utf-8', hasMark: true };
    return skip(chunks, UTF8_MARK.length);
  }
  if (hasSignature(head, '\xff\xfe\x00\x00') || hasSignature(head, '\x00\x00\xfe\xff')) {
    return refuse('is UTF-32; convert it with `iconv -f utf-32 -t utf-8`');
  }
  const marked = hasSignature(head, '\xff\xfe') ? 'utf-16le' : hasSignature(head, '\xfe\xff') && 'utf-16be';
  if (marked) {
    context.decodedFrom = { encoding: marked, hasMark: true };
    return transcode(chunks, new TextDecoder(marked, { fatal: true }), context);
  }
  if (decoder) return decoder.encoding === 'utf-8' ? chunks : transcodeUnlessUtf8(chunks, decoder, context);
  const likely = unmarkedUtf16(head);
  return likely
    ? refuse(say`looks like UTF-16 without a byte-order mark; give ${hint('encoding', likely)}`)
    : chunks;
}
