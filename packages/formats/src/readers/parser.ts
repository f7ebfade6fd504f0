import { BdError } from '@bd-anchors/core-strings';
import { concat } from '@bd-anchors/core-strings/internal';
import type { RecordBatch } from '../batch';
import type { Chunks } from '../bytes/byte-stream';
import { ReadContext } from '../context';
import type { Head } from '../bytes/head';

/** Turns the chunks of a stream into records, wherever the chunks are cut. */
export interface Parser {
  push(chunk: Uint8Array): RecordBatch;
  end(): RecordBatch;
}

export async function* parse(chunks: Chunks, parser: Parser): AsyncGenerator<RecordBatch> {
  for await (const chunk of chunks) yield parser.push(chunk);
  yield parser.end();
}

/** The letters that a parser finds in the head. */
export function sampleWith(Kind: new (context: ReadContext) => Parser, head: Head): Uint8Array {
  const parser = new Kind(new ReadContext({}));
  const sample: Uint8Array[] = [];
  try {
    // The added line end flushes a sequence that runs past the head.
    for (const chunk of [head.bytes, Uint8Array.of(0x0a)]) sample.push(parser.push(chunk).letters);
  } catch (error) {
    // An error in the input is ignored here, because the real read meets it again and reports it.
    if (!(error instanceof BdError)) throw error;
  }
  return concat(Uint8Array, sample);
}

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** Decodes a record's name. A byte that is not UTF-8 becomes U+FFFD, with a warning. */
export function decodeName(bytes: Uint8Array, context: ReadContext): string {
  const name = decoder.decode(bytes);
  if (name.includes('\ufffd')) context.notUtf8();
  return name;
}
