import { type CigarRun, columnsIn, identityOf, runsOf } from '@bd-anchors/core-strings/internal';
import { escapeControls } from './tables';

export interface Blast6Row {
  query: string;
  queryLength: number;
  record: string;
  /** 0-based and half-open, as everywhere but in the line. */
  start: number;
  end: number;
  strand?: '+' | '-';
  cigar: string;
}

function isGap([, operation]: CigarRun): boolean {
  return operation === 'I' || operation === 'D';
}

/**
 * BLAST's twelve columns as vsearch writes them: gaps at the ends of the alignment do not count, and the statistics are -1
 * and 0. On the reverse strand the query's coordinates fall. An empty part of a record lies at 0.
 */
export function blast6Line({ query, queryLength, record, start, end, strand, cigar }: Blast6Row): string {
  const all = runsOf(cigar);
  const runs = all.slice(
    all.findIndex((run) => !isGap(run)),
    all.findLastIndex((run) => !isGap(run)) + 1,
  );
  const gaps = runs.filter(isGap).length;
  const inQuery = strand === '-' ? [queryLength, 1] : [1, queryLength];
  const fields = [
    escapeControls(query),
    escapeControls(record),
    identityOf(runs).toFixed(1),
    columnsIn(runs, '=XID'),
    columnsIn(runs, 'X'),
    gaps,
    ...inQuery,
    ...(end > start ? [start + 1, end] : [0, 0]),
    -1,
    0,
  ];
  return `${fields.join('\t')}\n`;
}
