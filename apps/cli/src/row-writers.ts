// How the rows of any query become lines of a table.
import type { HitRow } from '@bd-anchors/formats';
import { bedLayout, type LineLayout, pafLayout, plainLayout } from '@bd-anchors/formats/internal';
import type { Collection } from '@bd-anchors/shards';
import type { Query } from '@bd-anchors/shards/internal';
import { PIECE_LENGTH } from './output';
import type { QueryBatch } from './queries';

export type Cells = Record<string, string | number>;

/** The input and the record of the row that is being written. */
export interface Current {
  batch: QueryBatch;
  /** In the batch. */
  place: number;
  name: string;
  length: number;
  record: number;
}

export interface RowWriter<Answer> {
  /** What comes before all that `take` gives. */
  preamble?: Iterable<string>;
  /** Called before the rows that a part has for the input at `place` in it. */
  startInput?(part: Answer, place: number): void;
  /** If it gives a promise, the row is not written until that settles. */
  add(row: never): unknown;
  readonly isFull: boolean;
  take(): string | Uint8Array;
}

/**
 * The columns of PAF that an exact row lacks. A hit without offsets in its input is all of it. In prose the two sides may
 * differ in length: the shorter counts as matching, and the longer as the alignment.
 */
export function pafFields(
  index: Collection,
  current: Current,
): Parameters<typeof pafLayout<Cells & HitRow>>[0] {
  const lengthsOf = (row: Cells & HitRow): number[] => [
    row.end - row.start,
    Number(row.queryEnd ?? current.length) - Number(row.queryStart ?? 0),
  ];
  return {
    ...(index.info.alphabet === 'prose' && {
      matches: (row) => Math.min(...lengthsOf(row)),
      columns: (row) => Math.max(...lengthsOf(row)),
    }),
    query: () => current.name,
    queryLength: () => current.length,
    queryStart: (row) => row.queryStart ?? 0,
    queryEnd: (row) => row.queryEnd ?? current.length,
    recordLength: () => index.recordLength(current.record),
  };
}

/** BED and PAF are for rows that are hits. */
export function layoutOf(
  query: Query,
  index: Collection,
  options: { outputFormat: string },
  current: Current,
  totals?: string[],
): LineLayout<Cells> {
  const format = options.outputFormat;
  if (format === 'bed') return bedLayout<Cells & HitRow>(() => current.name);
  if (format === 'paf') return pafLayout(pafFields(index, current));
  const shown = Object.entries(query.rows?.columns ?? {}).filter(([, { when }]) => when?.(options) ?? true);
  const layout = plainLayout<Cells>(format as 'tsv' | 'jsonl', [
    query.input,
    ...(totals ?? shown.map(([name]) => name)),
  ]);
  layout.cells[0].of = () => current.name;
  return layout;
}

/** Gathers lines that are made as strings. */
export abstract class LineWriter<Answer> implements RowWriter<Answer> {
  protected text = '';

  abstract add(row: never): void;

  get isFull(): boolean {
    return this.text.length >= PIECE_LENGTH;
  }

  take(): string {
    const { text } = this;
    this.text = '';
    return text;
  }
}
