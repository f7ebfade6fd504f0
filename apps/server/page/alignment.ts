import { foldLetters, reverseComplement } from '@bd-anchors/core-strings';
import type { IndexInfo } from './api';
import { type Child, html } from './dom';
import { decode } from './letters';

/** Columns that stay together on a line. */
const BLOCK = 10;
const GAP = '-';

/** Expands a CIGAR string to one operation for each column of the alignment. */
function columnsOf(cigar: string): string[] {
  return [
    ...cigar.replace(/(\d+)(.)/g, (_, count: string, operation: string) => operation.repeat(Number(count))),
  ];
}

function cell(letter: string, operation: string): Child {
  const shown = letter.replace(/\p{Cc}/u, '·');
  return operation === '=' ? shown : html(operation === 'M' ? 'u' : 'mark', {}, [shown]);
}

/** Draws the pattern as it was given, and under it the letters of its hit, read on the hit's strand. */
export function drawAlignment(
  { alphabet }: IndexInfo,
  pattern: string,
  found: Uint8Array,
  { cigar = '', strand }: { cigar?: string; strand: string },
): HTMLElement {
  const columns = strand === '-' ? columnsOf(cigar).reverse() : columnsOf(cigar);
  const lines = [
    { letters: [...decode(foldLetters(pattern, alphabet))], gapOperation: 'D', kind: 'pattern' },
    {
      letters: [...decode(strand === '-' ? reverseComplement(found) : found)],
      gapOperation: 'I',
      kind: 'hit',
    },
  ].map(({ letters, gapOperation, kind }) => {
    let used = 0;
    return {
      kind,
      cells: columns.map((operation) => cell(operation === gapOperation ? GAP : letters[used++], operation)),
    };
  });
  const blocks: Child[] = [];
  for (let from = 0; from < columns.length; from += BLOCK)
    blocks.push(
      html(
        'div',
        {},
        lines.map(({ kind, cells }) => html('div', { class: kind }, cells.slice(from, from + BLOCK))),
      ),
    );
  return html('div', { class: 'letters alignment' }, blocks);
}
