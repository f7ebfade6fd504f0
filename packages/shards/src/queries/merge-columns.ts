// Merges the answers of all shards. Shards hold consecutive records, so rows stay in order when they are concatenated.
import type { HitColumns, MatchColumns } from '@bd-anchors/bd-index';
import { MatchColumnsBuilder } from '@bd-anchors/bd-index/internal';

/**
 * One shard's hits. If `places` is set, it lists the batch indexes of the patterns that the columns describe, and the
 * other patterns among the first `answered` have no hits.
 */
export type ShardHits = HitColumns & { places?: Uint32Array; answered?: number };

/** The number of leading queries that every shard has answered. */
function answered(parts: ShardHits[]): number {
  return parts.reduce((least, part) => Math.min(least, part.answered ?? part.counts.length), Infinity);
}

/** How many of a shard's patterns are among the first `total` of all. */
function entriesBelow({ places, counts }: ShardHits, total: number): number {
  if (!places) return total;
  let entries = counts.length;
  while (entries > 0 && places[entries - 1] >= total) entries--;
  return entries;
}

/**
 * Merges the shards' hits. If a shard gave only the count of a pattern, that pattern gets no rows and is paged later.
 */
export function mergeHits(parts: ShardHits[], firstRecords: number[], maxHits: number): HitColumns {
  if (parts.length === 1) return parts[0];
  const counts = new Float64Array(answered(parts));
  const offsets = new Uint32Array(counts.length + 1);
  const isWithheld = new Uint8Array(counts.length);
  for (const part of parts) {
    const { places } = part;
    for (let i = 0, end = entriesBelow(part, counts.length); i < end; i++) {
      const pattern = places ? places[i] : i;
      counts[pattern] += part.counts[i];
      if (part.counts[i] > 0 && part.offsets[i] === part.offsets[i + 1]) isWithheld[pattern] = 1;
    }
  }
  for (let i = 0; i < counts.length; i++)
    offsets[i + 1] = offsets[i] + (isWithheld[i] ? 0 : Math.min(counts[i], maxHits));
  const rows = offsets[counts.length];
  const [record, start, strand] = [new Uint32Array(rows), new Uint32Array(rows), new Uint8Array(rows)];
  const ends = parts[0].end && new Uint32Array(rows);
  const next = offsets.slice();
  parts.forEach((part, shard) => {
    for (let i = 0, end = entriesBelow(part, counts.length); i < end; i++) {
      const pattern = part.places ? part.places[i] : i;
      for (
        let row = part.offsets[i];
        row < part.offsets[i + 1] && next[pattern] < offsets[pattern + 1];
        row++
      ) {
        record[next[pattern]] = firstRecords[shard] + part.record[row];
        start[next[pattern]] = part.start[row];
        if (ends && part.end) ends[next[pattern]] = part.end[row];
        strand[next[pattern]++] = part.strand[row];
      }
    }
  });
  return { counts, offsets, record, start, strand, ...(ends && { end: ends }) };
}

/** Adds to `columns` the queries that all `parts` have answered. */
function addMatches(
  columns: MatchColumnsBuilder,
  parts: MatchColumns[],
  firstRecords: number[],
  maxHits: number,
  queries = answered(parts),
): void {
  for (let i = 0; i < queries; i++) {
    const stretches: [number, number][] = [];
    const lastRow = columns.rows + maxHits;
    let [count, longest] = [0, 0];
    parts.forEach(
      ({ offsets, record, start, strand, queryStart, length, spans, spanOffsets, ...part }, shard) => {
        for (let row = offsets[i]; row < offsets[i + 1] && columns.rows < lastRow; row++) {
          columns.addRow(
            firstRecords[shard] + record[row],
            start[row],
            strand[row],
            queryStart[row],
            length[row],
            part.end?.[row],
          );
        }
        for (let span = spanOffsets[i]; span < spanOffsets[i + 1]; span++)
          stretches.push([spans[2 * span], spans[2 * span + 1]]);
        count += part.counts[i];
        longest = Math.max(longest, part.longest[i]);
      },
    );
    columns.endQuery(
      count,
      longest,
      stretches.sort((a, b) => a[0] - b[0]),
    );
  }
}

export function mergeMatches(parts: MatchColumns[], firstRecords: number[], maxHits: number): MatchColumns {
  if (parts.length === 1) return parts[0];
  const columns = new MatchColumnsBuilder();
  addMatches(columns, parts, firstRecords, maxHits);
  return columns.finish();
}

/** Keeps only the first `queries` queries of a part. */
export function firstMatches(part: MatchColumns, queries: number): MatchColumns {
  const columns = new MatchColumnsBuilder();
  addMatches(columns, [part], [0], Infinity, queries);
  return columns.finish();
}

/** Concatenates the answers to consecutive lists of queries. */
export function joinMatches(parts: MatchColumns[]): MatchColumns {
  if (parts.length === 1) return parts[0];
  const columns = new MatchColumnsBuilder();
  for (const part of parts) addMatches(columns, [part], [0], Infinity);
  return columns.finish();
}
