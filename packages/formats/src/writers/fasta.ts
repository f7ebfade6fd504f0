import { packStrings, reverseComplement, toBytes } from '@bd-anchors/core-strings';
import { type HitRows, inputOfRows, recordCells, type RecordTable } from './hit-rows';
import { escaped, ESCAPINGS, type Lines, type TextCell } from './row-writer';

/** The DNA of each row, read on its strand, under a header such as `>input::record:start-end(+)`, as bedtools has. */
export function fastaLines(hits: HitRows, records: RecordTable): Lines {
  const { record, start, end, strand, text = [] } = hits;
  const safe = ({ strings, index }: TextCell): TextCell => ({
    strings: escaped(strings, ESCAPINGS.tsv),
    index,
  });
  const input = safe({ strings: hits.inputs.names, index: inputOfRows(hits.offsets) });
  const letters = packStrings(
    text.map((forward, row) => (strand[row] ? reverseComplement(toBytes(forward)) : forward)),
  );
  const place = [safe(recordCells(record, records)), ':', start, '-', end, '(', { strands: strand }, ')'];
  return { rows: record.length, template: ['>', input, '::', ...place, '\n', { strings: letters }, '\n'] };
}
