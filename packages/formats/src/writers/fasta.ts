import { packStrings, reverseComplement, toBytes } from '@bd-anchors/core-strings';
import { ByteSet } from '../letters/byte-set';
import { escapeControls } from '../tables';
import { type HitRows, inputOfRows, recordCells, type RecordTable } from './hit-rows';
import { escaped, type Escaping, type Lines, type TextCell } from './row-writer';

/** A header's first word is its name, so that must hold all of it. */
const ONE_WORD: Escaping = {
  unsafe: new ByteSet((byte) => byte <= 0x20 || byte >= 0x7f),
  spell: (name) => escapeControls(name).replace(/\s/g, '_'),
};

/** The DNA of each row, read on its strand, under a header such as `>input::record:start-end(+)`, as bedtools has. */
export function fastaLines(hits: HitRows, records: RecordTable): Lines {
  const { record, start, end, strand, text = [] } = hits;
  const safe = ({ strings, index }: TextCell): TextCell => ({
    strings: escaped(strings, ONE_WORD),
    index,
  });
  const input = safe({ strings: hits.inputs.names, index: inputOfRows(hits.offsets) });
  const letters = packStrings(
    text.map((forward, row) => (strand[row] ? reverseComplement(toBytes(forward)) : forward)),
  );
  const place = [safe(recordCells(record, records)), ':', start, '-', end, '(', { strands: strand }, ')'];
  return { rows: record.length, template: ['>', input, '::', ...place, '\n', { strings: letters }, '\n'] };
}
