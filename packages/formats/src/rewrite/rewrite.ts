// Writes an input again, without what is marked in its records.
import { BdError, toBytes } from '@bd-anchors/core-strings';
import { concat } from '@bd-anchors/core-strings/internal';
import { byteString, type Chunks } from '../byte-stream';
import { namedFormat, READERS } from '../format-list';
import { HEAD_BYTES } from '../head';
import { inspectFile } from '../node/inspect-file';
import type { ListedFile } from '../node/walk';
import type { Format, ReadOptions } from '../read-options';
import { type Inspected, readInspected } from '../read-records';
import { type Cutter, keptOf, lettersIn, mayCutFrom, pick } from './cuts';
import { cutJson } from './json-cuts';
import { isReadByLines, linesOf } from './lines';

const TABLES: Format[] = ['csv', 'tsv', 'xlsx', 'parquet'];
const [LINE_END, ITEM_END] = ['\n', ',\n'].map(toBytes);

/** Refuses a format that cannot be written again. Tells whether it holds sequences, of which only whole ones can be left out. */
export function checkRewritable(name: string, format: Format): boolean {
  if (format !== 'gff3') return READERS[format].holds === 'sequences';
  throw new BdError(
    'UNSUPPORTED_FORMAT',
    `${name} is GFF3, whose features would lose their sequences; give its FASTA part alone`,
  );
}

/**
 * What a file that is read as plain text really is, if cuts would break it. `letters` are its first, and `isDoubted` tells
 * that they look like some format.
 */
export function brokenByCuts(
  {
    name,
    format,
    letters,
    isDoubted,
  }: { name: string; format: Format; letters: Uint8Array; isDoubted: boolean },
  options: ReadOptions,
): 'binary' | 'structured' | undefined {
  if (READERS[format].holds !== 'text') return undefined;
  const isBinary =
    letters.subarray(0, HEAD_BYTES).includes(0) || byteString(letters.subarray(0, 5)) === '%PDF-';
  if (isBinary && options.encoding !== 'binary') return 'binary';
  const isStructured = isDoubted || (namedFormat(name)?.holds ?? 'text') !== 'text';
  return isStructured && (options.format ?? 'auto') === 'auto' ? 'structured' : undefined;
}

/** Refuses to write JSONL under the name of a table. */
export function checkRewrittenName(output: string, format: Format): void {
  if (![format, namedFormat(output)?.name].every((own) => own && TABLES.includes(own))) return;
  throw new BdError(
    'BAD_ARGUMENT',
    `a table comes out as JSONL; name the output ${rewrittenName(output, format)}`,
  );
}

/** Tables come out as JSONL. */
export function rewrittenName(name: string, format: Format): string {
  return TABLES.includes(format)
    ? name.replace(/(?:\.(?:csv|tsv|xlsx|parquet))?(\.gz|\.bgz|\.zst)?$/i, '.jsonl$1')
    : name;
}

/** One record, in pieces that end where a cut may. */
async function* rewriteText(chunks: Chunks, cutter: Cutter): Chunks {
  if (cutter.passes(1)) return yield* chunks;
  const marked = await cutter.next();
  if (!marked) return void (await chunks.return?.());
  const { spans } = marked;
  const held: Uint8Array[] = [];
  let [offset, first, lost] = [0, 0, 0];
  const cut = (letters: Uint8Array): Uint8Array => {
    while (spans[first + 1] <= offset) first += 2;
    const kept = keptOf(letters, offset, spans, cutter.cutAt, first);
    [offset, lost] = [offset + letters.length, lost + letters.length - lettersIn(kept)];
    return pick(letters, kept);
  };
  for await (const chunk of chunks) {
    let end = chunk.length - 1;
    while (end > 0 && !mayCutFrom(chunk, end, cutter.cutAt)) end--;
    if (end > 0) yield cut(concat(Uint8Array, [...held.splice(0), chunk.subarray(0, end)]));
    held.push(chunk.subarray(Math.max(0, end)));
  }
  yield cut(concat(Uint8Array, held));
  cutter.count(marked, lost);
}

async function* rewriteLines({ input, context }: Inspected, format: Format, cutter: Cutter): Chunks {
  let isKept = true;
  for await (const lines of linesOf(input.chunks, format, context)) {
    const pieces: Uint8Array[] = [];
    for (const { bytes, from, to, part } of lines) {
      if (part === 'first' && !(isKept = cutter.passes(1))) {
        const marked = await cutter.next();
        if (!marked) continue;
        const content = bytes.subarray(from, to);
        const cut = format === 'jsonl' ? cutJson(content, context.field, marked, cutter.cutAt) : undefined;
        const rest = cut?.bytes ?? pick(content, keptOf(content, 0, marked.spans, cutter.cutAt));
        const lost = cut?.lost ?? content.length - rest.length;
        cutter.count(marked, lost);
        if (lost < marked.length) pieces.push(bytes.subarray(0, from), rest, bytes.subarray(to));
      } else if (isKept || part === 'none') pieces.push(bytes);
    }
    yield concat(Uint8Array, pieces);
  }
}

/** An array of JSON stays one, with a record a line. All else becomes JSONL. */
async function* rewriteRows(inspected: Inspected, format: Format, cutter: Cutter): Chunks {
  const rows: [json: Uint8Array, field: string][] = [];
  inspected.context.onRow = (json, field) => void rows.push([json, field]);
  const isArray = format === 'json' && inspected.input.head.opening.startsWith('[');
  const batches = (await readInspected(inspected))[Symbol.asyncIterator]();
  let before = toBytes(isArray ? '[\n' : '');
  try {
    while (!(await batches.next()).done) {
      const pieces: Uint8Array[] = [];
      for (const [json, field] of rows.splice(0)) {
        let bytes = json;
        if (!cutter.passes(1)) {
          const marked = await cutter.next();
          if (!marked) continue;
          const cut = cutJson(json, field, marked, cutter.cutAt);
          cutter.count(marked, cut.lost);
          if (cut.lost === marked.length) continue;
          bytes = cut.bytes;
        }
        pieces.push(...(isArray ? [before, bytes] : [bytes, LINE_END]));
        before = ITEM_END;
      }
      yield concat(Uint8Array, pieces);
    }
  } finally {
    await batches.return?.();
  }
  if (isArray) yield toBytes(before === ITEM_END ? '\n]\n' : '[]\n');
}

/** The new contents of a file, not compressed and in UTF-8 if it was converted to that. `chunks` are its bytes, if it cannot be opened. */
export async function* rewriteFile(
  file: ListedFile,
  options: ReadOptions & { format: Format },
  cutter: Cutter,
  onRead: (bytes: number) => void,
  chunks?: Chunks,
): Chunks {
  const { format } = options;
  const inspected = await inspectFile(file, options, onRead, chunks);
  if (format === 'text') yield* rewriteText(inspected.input.chunks, cutter);
  else yield* (isReadByLines(format) ? rewriteLines : rewriteRows)(inspected, format, cutter);
}
