// Measurements that each run in a process of their own, so that none gains from another's warm code.
import { readFileSync } from 'node:fs';
import { anchors } from '@bd-anchors/anchors';
import { SCHEMES } from '@bd-anchors/anchors/internal';
import { BdIndex, type BuildOptions, type LocateOptions } from '@bd-anchors/bd-index';
import { shardOf } from '@bd-anchors/bd-index/internal';
import type { PackedStrings } from '@bd-anchors/core-strings';
import { stringAt } from '@bd-anchors/core-strings/internal';
import { openRecords } from '@bd-anchors/formats/node';
import { loadIndex } from '@bd-anchors/serialization/node';
import { openCollection, type ShardOptions, writeCollection } from '@bd-anchors/shards';
import { suffixArray } from '@bd-anchors/suffix-array';
import { positionSum, timed } from './measure';
import { readLines } from './patterns';
import type { IndexRun, Search } from './peers';

export function locateAll(
  index: Pick<BdIndex, 'locateInParts'>,
  patterns: PackedStrings,
  options: LocateOptions = {},
): Search {
  let [hits, sum] = [0, 0];
  const { seconds } = timed(() => {
    for (const { start } of index.locateInParts(patterns, { ...options, strand: 'forward' })) {
      sum = (sum + positionSum(start)) >>> 0;
      hits += start.length;
    }
  });
  return { seconds, hits, positionSum: sum };
}

function countEach(index: BdIndex, packed: PackedStrings): Search {
  const patterns = Array.from({ length: packed.offsets.length - 1 }, (_, i) => stringAt(packed, i));
  const options = { strand: 'forward' } as const;
  const { seconds, result } = timed(() =>
    patterns.reduce((hits, pattern) => hits + index.count(pattern, options), 0),
  );
  return { seconds, hits: result, positionSum: 0 };
}

export const JOBS = {
  /** As the locate peer: a file whose name ends in .count is counted, with one call a pattern. */
  index(textFile: string, options: BuildOptions, patternFiles: string[]): IndexRun & { anchors: number } {
    const text = readFileSync(textFile);
    const { seconds: buildSeconds, result: index } = timed(() => BdIndex.build(text, options));
    // All that the heap has ever held counts, not only the arrays in it.
    const indexBytes = shardOf(index, 'save').heap.peak - text.length;
    const searches = patternFiles.map((file) =>
      (file.endsWith('.count') ? countEach : locateAll)(index, readLines(file)),
    );
    return { buildSeconds, indexBytes, anchors: index.info.anchors, searches };
  },

  /** Seconds for `anchors` under each scheme, after a first call on the start of the text. */
  scan(textFile: string, minLength: number): Record<string, number> {
    const text = readFileSync(textFile);
    const secondsFor = (scheme: (typeof SCHEMES)[number]): number => {
      anchors(text.subarray(0, 2 ** 20), { minLength, scheme });
      return timed(() => anchors(text, { minLength, scheme })).seconds;
    };
    return Object.fromEntries(SCHEMES.map((scheme) => [scheme, secondsFor(scheme)]));
  },

  suffixArray(textFile: string): { seconds: number; orderHash: number } {
    const text = readFileSync(textFile);
    const { seconds, result } = timed(() => suffixArray(text));
    return {
      seconds,
      orderHash: result.reduce((hash, position) => (Math.imul(31, hash) + position) >>> 0, 0),
    };
  },

  /** Records and letters of a file, counted through the streaming reader. */
  async read(file: string): Promise<{ seconds: number; counts: number[] }> {
    const start = performance.now();
    let [records, letters] = [0, 0];
    for await (const batch of await openRecords(file))
      [records, letters] = [records + batch.names.length, letters + batch.letters.length];
    return { seconds: (performance.now() - start) / 1000, counts: [records, letters] };
  },

  /** Seconds to index a FASTA file into another, and of those the seconds to sample and sort. */
  async build(
    fasta: string,
    file: string,
    options: ShardOptions,
  ): Promise<{ all: number; construction: number }> {
    const started: Record<string, number> = {};
    const start = performance.now();
    await writeCollection(await openRecords(fasta), file, {
      ...options,
      onProgress: ({ phase }) => (started[phase] ??= performance.now()),
    });
    return { all: (performance.now() - start) / 1000, construction: (started.write - started.sample) / 1000 };
  },

  /** Seconds for a large batch of each kind, after a first one, and a sum of the answers. */
  async batches(
    file: string,
    queryFiles: Record<'locate' | 'match' | 'nearest', string | undefined>,
    threads: number,
  ): Promise<Record<string, Search>> {
    const collection = await openCollection(file, { threads });
    const results: Record<string, Search> = {};
    for (const kind of ['locate', 'match', 'nearest'] as const) {
      const queries = queryFiles[kind] && readLines(queryFiles[kind]);
      for (let round = 0; queries && round < 2; round++) {
        const start = performance.now();
        const columns = await collection[`${kind}Batch`](queries);
        const seconds = (performance.now() - start) / 1000;
        const values = 'start' in columns ? columns.start : columns.distance;
        results[kind] = {
          seconds,
          hits: values.length,
          positionSum: positionSum(values),
        };
      }
    }
    return results;
  },

  /** Seconds to open a saved index and answer a first query. */
  async open(file: string): Promise<number> {
    const start = performance.now();
    const index = await loadIndex(file);
    index.count(new Uint8Array(index.info.minLength));
    return (performance.now() - start) / 1000;
  },
};
