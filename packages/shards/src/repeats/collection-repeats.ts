import { originalLength } from '@bd-anchors/bd-index/internal';
import type { AsyncOptions, PackedStrings } from '@bd-anchors/core-strings';
import type { RecordBatch } from '@bd-anchors/formats';
import type { RepeatColumns, RepeatOptions } from '@bd-anchors/repeats';
import { checkRepeatOptions } from '@bd-anchors/repeats/internal';
import type { CollectionParts } from '../collection-parts';
import { Excerpts } from '../excerpts/excerpts';
import type { ShowTextOptions } from '../excerpts/show-text';
import type { ExcerptColumns } from '../excerpts/read-excerpts';
import type { ResourceOptions } from '../resources/resources';
import { checkRepeatSpelling, findSpansInMemory } from './find-spans';

/** Estimated milliseconds to read a piece of text. It counts as a scan, so it is no reason to load a shard. */
const PIECE_COST = 0.2;

/** The options of a collection's `repeats` and `repeatsInParts`. */
export type CollectionRepeatOptions = RepeatOptions & AsyncOptions & Pick<ResourceOptions, 'maxMemory'>;

/** Reads the text of all shards. Names are left empty, and looked up later for the few records that have repeats. */
async function* batchesOf(
  { catalogs, runner }: CollectionParts,
  { signal, onProgress }: AsyncOptions,
): AsyncGenerator<RecordBatch> {
  const options = { cost: PIECE_COST, scanCost: PIECE_COST, signal };
  let done = 0;
  for (const [shard, { shape }] of catalogs.shards.entries()) {
    for (let [record, position] = [0, 0]; record < shape.records || position < originalLength(shape);) {
      const task = { kind: 'readPiece', input: { record, position } };
      const [piece] = (await runner.ask([shard], task, options)) as PackedStrings[];
      [record, position] = [record + piece.offsets.length - 1, position + piece.letters.length];
      yield { ...piece, names: Array<string>(piece.offsets.length - 1).fill('') };
      onProgress?.({ phase: 'read', done: (done += piece.letters.length), total: catalogs.info.letters });
    }
  }
}

/** Finds the repeats in a collection's text. Options are checked at the call, before iteration starts. */
export function repeatsOfCollection(
  parts: CollectionParts,
  options: CollectionRepeatOptions & ShowTextOptions,
): AsyncGenerator<RepeatColumns & Partial<ExcerptColumns>> {
  const { catalogs, runner, findSpans = findSpansInMemory } = parts;
  const { alphabet, minLength, letters } = catalogs.info;
  checkRepeatSpelling(options);
  const plan = checkRepeatOptions(options, alphabet, minLength);
  const { signal, onProgress, maxMemory } = options;
  const excerpts = Excerpts.wantedBy(parts, options);
  return (async function* () {
    for await (const part of findSpans(batchesOf(parts, options), plan, {
      signal,
      onProgress,
      maxMemory,
      expectedLetters: letters,
    })) {
      const { record: records, name } = part;
      await runner.fetchRecords?.(records, signal);
      records.forEach(
        (record, row) => (name[row] = record === records[row - 1] ? name[row - 1] : catalogs.name(record)),
      );
      if (!excerpts || records.length === 0) yield part;
      for await (const [from, to, shown] of excerpts?.inRanges(part) ?? []) {
        const columns = Object.entries(part).map(([key, column]: [string, string[] | Uint32Array]) => [
          key,
          column.slice(from, to),
        ]);
        yield { ...(Object.fromEntries(columns) as RepeatColumns), ...shown };
      }
    }
  })();
}
