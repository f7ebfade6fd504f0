import { columnsIn, runsOf } from './cigar';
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

/** BLAST's twelve columns, with -1 and 0 for its statistics. On the reverse strand the query's coordinates fall. */
export function blast6Line({ query, queryLength, record, start, end, strand, cigar }: Blast6Row): string {
  const runs = runsOf(cigar);
  const columns = columnsIn(runs, '=XID');
  const identity = columns === 0 ? 100 : (100 * columnsIn(runs, '=')) / columns;
  const gaps = runs.filter(([, operation]) => operation === 'I' || operation === 'D').length;
  const inQuery = strand === '-' ? [queryLength, 1] : [1, queryLength];
  const fields = [
    escapeControls(query),
    escapeControls(record),
    identity.toFixed(1),
    columns,
    columnsIn(runs, 'X'),
    gaps,
    ...inQuery,
    start + 1,
    end,
    -1,
    0,
  ];
  return `${fields.join('\t')}\n`;
}
