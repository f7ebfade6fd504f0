import { type HitRows, inputOfRows, recordCells, type RecordTable } from './hit-rows';
import { ESCAPINGS, type Lines, tabbedLines } from './row-writer';

/**
 * BED6, with the input as the name and the distance, or 0, as the score. A hit across the origin of a circular record
 * gets a line for each side.
 */
export function bedLines(hits: HitRows, records: RecordTable, isCircular: boolean): Lines {
  let { record, start, end, strand, distance } = hits;
  let input = inputOfRows(hits.offsets);
  if (isCircular) {
    const parts: { row: number; start: number; end: number }[] = [];
    record.forEach((recordNumber, row) => {
      const length = records.length(recordNumber);
      for (let [from, to] = [start[row], end[row]]; to > 0; from = 0, to -= length)
        parts.push({ row, start: from, end: Math.min(to, length) });
    });
    const copied = (column: ArrayLike<number>): Uint32Array =>
      Uint32Array.from(parts, ({ row }) => column[row]);
    [input, record, strand, distance] = [
      copied(input),
      copied(record),
      new Uint8Array(copied(strand)),
      distance && copied(distance),
    ];
    [start, end] = [
      Uint32Array.from(parts, (part) => part.start),
      Uint32Array.from(parts, (part) => part.end),
    ];
  }
  const name = { strings: hits.inputs.names, index: input };
  const cells = [recordCells(record, records), start, end, name, distance ?? '0', { strands: strand }];
  return tabbedLines(record.length, cells, ESCAPINGS.bed);
}
