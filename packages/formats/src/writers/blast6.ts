import { cigarColumns, cigarIdentity, type CigarRun, cigarRuns, packStrings } from '@bd-anchors/core-strings';
import { type HitRows, inputOfRows, recordCells, type RecordTable } from './hit-rows';
import { type Lines, tabbedLines } from './row-writer';

function isGap([, operation]: CigarRun): boolean {
  return operation === 'I' || operation === 'D';
}

/**
 * BLAST's twelve columns as vsearch writes them: terminal gaps do not count, the E-value is -1 and the bit score 0. On
 * the reverse strand the query's start and end are swapped. A row without offsets covers its whole record, and an empty
 * span has the coordinates 0 and 0.
 */
export function blast6Lines(
  hits: Omit<HitRows, 'start' | 'end'> & Partial<HitRows>,
  records: RecordTable,
): Lines {
  const { inputs, strand, cigar = [] } = hits;
  const [input, record] = [inputOfRows(hits.offsets), recordCells(hits.record, records)];
  const { start = new Uint32Array(input.length), end = record.lengths() } = hits;
  const inner = cigar.map(cigarRuns).map((runs) =>
    runs.slice(
      runs.findIndex((run) => !isGap(run)),
      runs.findLastIndex((run) => !isGap(run)) + 1,
    ),
  );
  const queryBound = (strandAtEnd: number): Uint32Array =>
    input.map((i, row) => (strand[row] === strandAtEnd ? inputs.offsets[i + 1] - inputs.offsets[i] : 1));
  return tabbedLines(input.length, [
    { strings: inputs.names, index: input },
    record,
    { strings: packStrings(inner.map((runs) => cigarIdentity(runs).toFixed(1))) },
    Uint32Array.from(inner, (runs) => cigarColumns(runs, '=XID')),
    Uint32Array.from(inner, (runs) => cigarColumns(runs, 'X')),
    Uint32Array.from(inner, (runs) => runs.filter(isGap).length),
    queryBound(1),
    queryBound(0),
    start.map((from, row) => (end[row] > from ? from + 1 : 0)),
    end.map((to, row) => (to > start[row] ? to : 0)),
    '-1',
    '0',
  ]);
}
