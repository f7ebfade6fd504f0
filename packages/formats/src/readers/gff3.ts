import { type Chunks, peek } from '../bytes/byte-stream';
import type { ReadContext } from '../context';
import type { FormatReader, Input } from '../format';
import { fasta } from './fasta';
import { noSequence } from './flat-file';

const [LF, CR, HASH, HEADER_MARK] = [0x0a, 0x0d, 0x23, 0x3e];
const FEATURE_LINE = /^[^\t\n]+\t[^\t\n]*\t[^\t\n]+\t\d+\t\d+\t[^\t\n]*\t[-+.?]\t[012.]\t/m;
const CIRCULAR_REGION = /^([^\t\r\n]+)\t.*[\t;]Is_circular=true/gm;

/**
 * Yields the FASTA parts of GFF3. Sequences start at a line that starts with '>', whether `##FASTA` announces it or
 * not. In concatenated files, they end at the next `##` directive.
 */
async function* sequenceParts(chunks: Chunks): Chunks {
  let inSequences = false;
  let [last, beforeLast] = [LF, LF];
  for await (const chunk of chunks) {
    const byteAt = (at: number): number => (at >= 0 ? chunk[at] : at === -1 ? last : beforeLast);
    const endsLine = (at: number): boolean => byteAt(at) === LF || byteAt(at) === CR;
    let from = 0;
    for (let at = 0; (at = chunk.indexOf(inSequences ? HASH : HEADER_MARK, at)) >= 0; at++) {
      if (inSequences ? byteAt(at - 1) !== HASH || !endsLine(at - 2) : !endsLine(at - 1)) continue;
      // The directive's first '#' is passed on. FASTA reads it as a comment, which the added line end closes.
      if (inSequences) yield* [chunk.subarray(from, at), Uint8Array.of(LF)];
      [inSequences, from] = [!inSequences, at];
    }
    if (inSequences) yield chunk.subarray(from);
    [beforeLast, last] = [byteAt(chunk.length - 2), byteAt(chunk.length - 1)];
  }
}

async function skipAnnotation(input: Input, context: ReadContext): Promise<Chunks> {
  const { head, chunks } = await peek(sequenceParts(input.chunks), 1);
  if (head.length === 0) throw noSequence(context);
  for (const [, name] of input.head.text.matchAll(CIRCULAR_REGION)) context.warnOfCircle(name);
  return chunks;
}

export const gff3: FormatReader = {
  name: 'gff3',
  holds: 'sequences',
  extension: /\.gff3?$/i,
  recognise(head, isNamed) {
    if (/^##gff-version\s+3/.test(head.opening)) return 'certain';
    const mayBe = isNamed || head.opening.startsWith('##');
    return mayBe && FEATURE_LINE.test(head.text) && (isNamed || /^##FASTA/m.test(head.text))
      ? 'certain'
      : undefined;
  },
  skipPreamble: skipAnnotation,
  sampleLetters: fasta.sampleLetters,
  read: fasta.read,
};
