import { columnsIn, identityOf, runsOf } from '@bd-anchors/core-strings/internal';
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

/** BLAST's twelve columns, with -1 and 0 for its statistics. On the reverse strand the query's coordinates fall. An empty part of a record lies at 0. */
export function blast6Line({ query, queryLength, record, start, end, strand, cigar }: Blast6Row): string {
  const runs = runsOf(cigar);
  const gaps = runs.filter(([, operation]) => operation === 'I' || operation === 'D').length;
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
