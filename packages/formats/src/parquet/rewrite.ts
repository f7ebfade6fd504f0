// Rewrites a Parquet file without the marked spans, a row group at a time. Values are never converted: a chunk that
// loses nothing is copied, and any other is filtered entry by entry.
import type { RowGroup } from 'hyparquet';
import { type ByteRanges, type Chunks, stringBytes } from '../bytes/byte-stream';
import type { ReadContext } from '../context';
import { lettersIn, pick } from '../rewrite/cut-bounds';
import type { Cutter } from '../rewrite/cutter';
import { textsAt } from '../rows/row-records';
import { asBits, type ChunkSummary, ChunkWriter } from './chunk-writer';
import { chunkOf, MAGIC, type ParquetFile, withParquet } from './file';
import { FooterWriter, type OutputChunk } from './footer-writer';
import { type Page, pagesOf } from './pages';
import { columnFor, uncuttable } from './records';
import { RowReader } from './rows';
import type { Leaf, Shape } from './schema';
import { ValueReader } from './values';

const COPIED_BYTES = 2 ** 20;

/** What happens to a row group. */
interface Edits {
  keptRows: number;
  /** 1 for each dropped row. Undefined if no row is dropped. */
  dropped?: Uint8Array;
  /** The stretches to keep of each cut value, by leaf and then by the value's index in its chunk. */
  cuts: Map<number, Map<number, number[]>>;
}

/** Reads the text's column, and asks the cutter about each row. */
async function planEdits(
  file: ParquetFile,
  group: RowGroup,
  cutter: Cutter,
  context: ReadContext,
): Promise<Edits> {
  const count = Number(group.num_rows);
  const edits: Edits = { keptRows: count, cuts: new Map() };
  if (cutter.passes(count)) return edits;
  const column = columnFor(file, context.field) as string;
  const shape = file.schema.columns.get(column) as Shape;
  const values = new ValueReader(file);
  const origins = new Map<unknown, [leaf: number, number: number]>();
  const rows = new RowReader(file, group, [shape], (value, leaf, number) => {
    if (leaf.element.type !== 'BYTE_ARRAY') return value;
    // Equal dictionary values are one object, so each gets a new view to serve as its key in `origins`.
    const view = (value as Uint8Array).subarray();
    origins.set(view, [leaf.index, number]);
    return view;
  });
  for (let row = 0; row < count; row++) {
    if (!rows.hasRow) await rows.load();
    origins.clear();
    const [stored] = rows.next();
    if (cutter.passes(1)) continue;
    const marked = await cutter.next(true);
    const texts = marked ? (textsAt({ [column]: values.value(shape, stored) }, context.field) ?? []) : [];
    if (!texts.every((text) => origins.has(text))) throw uncuttable(context);
    const kept = marked && cutter.cut(marked, texts as Uint8Array[]);
    kept?.forEach((stretches, i) => {
      const [leaf, number] = origins.get(texts[i]) as [number, number];
      if (lettersIn(stretches) < texts[i].length)
        edits.cuts.set(leaf, (edits.cuts.get(leaf) ?? new Map()).set(number, stretches));
    });
    if (kept) continue;
    (edits.dropped ??= new Uint8Array(count))[row] = 1;
    edits.keptRows--;
  }
  return edits;
}

/** Walks a chunk's pages in order, and skips the entries of dropped rows. */
class KeptEntries {
  #row = -1;
  #earlierValues = 0;

  constructor(
    private readonly leaf: Leaf,
    private readonly dropped: Uint8Array | undefined,
  ) {}

  /** Calls `visit` for each entry of a kept row, with the index of its value in the page and in the chunk. */
  walk(
    page: Page,
    visit: (repetition: number, definition: number, value: number | undefined, number: number) => void,
  ): void {
    const { maxDefinition } = this.leaf;
    let value = 0;
    for (let entry = 0; entry < page.entries; entry++) {
      const [repetition, definition] = [page.repetition[entry] ?? 0, page.definition[entry] ?? maxDefinition];
      const indexInPage = definition === maxDefinition ? value++ : undefined;
      if (repetition === 0) this.#row++;
      if (!this.dropped?.[this.#row])
        visit(repetition, definition, indexInPage, this.#earlierValues + value - 1);
    }
    this.#earlierValues += value;
  }

  checkRows(group: RowGroup): void {
    if (this.#row + 1 !== Number(group.num_rows))
      throw new Error('a column does not have a value for each row');
  }
}

/**
 * Writes the values of a chunk's dictionary that are still used, in their order, so that nothing of a dropped row stays
 * in the file. Returns the new index of each old value, or undefined if no dictionary is left.
 */
async function pruneDictionary(
  pages: AsyncIterable<Page>,
  entries: KeptEntries,
  writer: ChunkWriter,
): Promise<Uint32Array | undefined> {
  let [dictionary, isUsed]: [Page['dictionary'], Uint8Array] = [undefined, new Uint8Array(0)];
  for await (const page of pages) {
    if (!dictionary && !page.dictionary) return undefined;
    if (!dictionary) isUsed = new Uint8Array((dictionary = page.dictionary)?.length ?? 0);
    writer.hasChecksums = page.hasChecksum;
    entries.walk(page, (_repetition, _definition, value) => {
      if (page.dictionary && value !== undefined) isUsed[page.values[value] as number] = 1;
    });
  }
  const [old, kept, indexes] = [asBits(dictionary ?? []), [] as unknown[], new Uint32Array(isUsed.length)];
  isUsed.forEach((used, i) => used && (indexes[i] = kept.push(old[i]) - 1));
  if (kept.length === 0) return undefined;
  writer.writeDictionary(kept);
  return indexes;
}

async function* filteredChunk(
  file: ParquetFile,
  group: RowGroup,
  leaf: Leaf,
  { dropped, cuts: allCuts }: Edits,
): AsyncGenerator<Uint8Array, ChunkSummary> {
  const writer = await ChunkWriter.create(leaf, chunkOf(file, group, leaf.index).chunk.codec);
  const cuts = allCuts.get(leaf.index);
  const indexes = cuts
    ? undefined
    : await pruneDictionary(pagesOf(file, group, leaf), new KeptEntries(leaf, dropped), writer);
  const entries = new KeptEntries(leaf, dropped);
  for await (const page of pagesOf(file, group, leaf)) {
    const [values, dictionary] = [asBits(page.values), page.dictionary && asBits(page.dictionary)];
    const isIndexed = Boolean(indexes && dictionary);
    writer.hasChecksums = page.hasChecksum;
    entries.walk(page, (repetition, definition, at, number) => {
      let value: unknown = at === undefined ? undefined : values[at];
      if (at !== undefined && dictionary) value = (indexes ?? dictionary)[value as number];
      const stretches = at === undefined ? undefined : cuts?.get(number);
      writer.add(repetition, definition, stretches ? pick(value as Uint8Array, stretches) : value, isIndexed);
    });
    yield* writer.pieces.splice(0);
  }
  entries.checkRows(group);
  writer.flush();
  yield* writer.pieces;
  return writer.summary;
}

async function* rewriteRowGroups(file: ParquetFile, cutter: Cutter, context: ReadContext): Chunks {
  const footer = new FooterWriter(file.footer);
  yield stringBytes(MAGIC);
  let offset = MAGIC.length;
  for (const [index, group] of file.metadata.row_groups.entries()) {
    file.location = `${context.name}, row group ${index + 1}`;
    const edits = await planEdits(file, group, cutter, context);
    if (edits.keptRows === 0) continue;
    const chunks: OutputChunk[] = [];
    for (const leaf of file.schema.leaves) {
      context.options.signal?.throwIfAborted();
      const { start, end } = chunkOf(file, group, leaf.index);
      const isCopied = !edits.dropped && !edits.cuts.has(leaf.index);
      for (let at = start; isCopied && at < end; at += COPIED_BYTES)
        yield await file.ranges.read(at, Math.min(end, at + COPIED_BYTES));
      const summary = isCopied ? undefined : yield* filteredChunk(file, group, leaf, edits);
      chunks.push({ start: offset, oldStart: start, summary });
      offset += summary?.bytes ?? end - start;
    }
    footer.addRowGroup(index, edits.keptRows, chunks, [...edits.cuts.keys()]);
  }
  yield footer.finish();
}

export function rewriteParquet(ranges: ByteRanges, cutter: Cutter, context: ReadContext): Chunks {
  return withParquet(ranges, context.name, (file) => rewriteRowGroups(file, cutter, context));
}
