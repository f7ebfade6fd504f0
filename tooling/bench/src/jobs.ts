// Measurements that each run in a process of their own, so that none gains from another's warm code.
import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { anchors, SCHEMES } from '@bd-anchors/anchors';
import { BdIndex, type BuildOptions, type LocateOptions } from '@bd-anchors/bd-index';
import type { PackedStrings } from '@bd-anchors/core-strings';
import { openRecords } from '@bd-anchors/formats/node';
import { loadIndex } from '@bd-anchors/serialization/node';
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

/** So that the collector does not clear up after the benchmark itself while something is measured. */
async function settle(): Promise<void> {
  setFlagsFromString('--expose-gc');
  (runInNewContext('gc') as () => void)();
  await setTimeout(100);
}

const FORWARD = { strand: 'forward' } as const;

function collect(index: BdIndex, patterns: PackedStrings, sorted: boolean): Search {
  const { seconds, result } = timed(() => {
    const { start } = index.locateBatch(patterns, { ...FORWARD, sorted });
    return { hits: start.length, positionSum: positionSum(start) };
  });
  return { seconds, ...result };
}

/** By the ending of a pattern file's name, as in the locate peer. */
const SEARCHES: Record<string, (index: BdIndex, patterns: PackedStrings) => Search> = {
  '.count'(index, patterns) {
    const { seconds, result } = timed(() => index.countBatch(patterns, FORWARD));
    return { seconds, hits: result.reduce((sum, count) => sum + count), positionSum: 0 };
  },
  '.locate': (index, patterns) => locateAll(index, patterns, { sorted: false }),
  '.collect': (index, patterns) => collect(index, patterns, false),
  '.sorted': (index, patterns) => collect(index, patterns, true),
};

export const JOBS = {
  async index(
    textFile: string,
    options: BuildOptions,
    patternFiles: string[],
  ): Promise<IndexRun & { anchors: number }> {
    const text = readFileSync(textFile);
    const { seconds: buildSeconds, result: index } = timed(() => BdIndex.build(text, options));
    const batches = patternFiles.map(readLines);
    await settle();
    const searches = patternFiles.map((file, i) => SEARCHES[extname(file)](index, batches[i]));
    const { indexBytes } = index.info;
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

  /** The memory that a process gains by loading a saved index and locating some patterns, after a small one. */
  async residentBytes(small: string, file: string, patternFile: string): Promise<number> {
    const patterns = readLines(patternFile);
    const kept: BdIndex[] = [];
    const residentWith = async (path: string): Promise<number> => {
      const index = kept[kept.push(await loadIndex(path)) - 1];
      for (let round = 0; round < 20; round++) index.locateBatch(patterns);
      await settle();
      return process.memoryUsage.rss();
    };
    const before = await residentWith(small);
    return (await residentWith(file)) - before;
  },

  /** Seconds to open a saved index and answer a first query. */
  async open(file: string): Promise<number> {
    const start = performance.now();
    const index = await loadIndex(file);
    index.count(new Uint8Array(index.info.minLength));
    return (performance.now() - start) / 1000;
  },
};
