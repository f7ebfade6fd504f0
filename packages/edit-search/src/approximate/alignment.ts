import { checkLimit } from '@bd-anchors/core-strings/internal';
import { Column } from '../generated/kernel';

const SYMBOLS = { [Column.Equal]: '=', [Column.Meant]: 'M', [Column.Different]: 'X' };
const MAX_CELLS = 2 ** 28;

/** How a cell is entered: from the row and the place before, from the row before, or from the place before. */
const [ALIGNED, INSERTED, DELETED] = [0, 1, 2];
/** An edit outweighs any number of letters in gaps, and one of those any number of gaps. */
const WEIGHTS = { edit: 2 ** 32, gapLetter: 2 ** 16, gap: 1 };

type Compare = (row: number, place: number) => Column;

function encode(columns: string[]): string {
  let cigar = '';
  for (let start = 0, end = 0; start < columns.length; start = end) {
    while (columns[end] === columns[start]) end++;
    cigar += end - start + columns[start];
  }
  return cigar;
}

/** Gotoh's table, within `distance` of the main diagonal. Gaps go as far left as they can. */
function alignInBand(rows: number, places: number, distance: number, compare: Compare): string[] {
  const width = 2 * distance + 1;
  checkLimit('cells in an alignment', (rows + 1) * width, MAX_CELLS);
  // For each cell and each way into it, two bits for the way into the cell before.
  const trace = new Uint8Array((rows + 1) * width);
  // Three costs for each diagonal, with one to spare on either side.
  let [above, costs] = [new Float64Array(3 * (width + 2)), new Float64Array(3 * (width + 2)).fill(Infinity)];
  const enter = (way: number, from: Float64Array, before: number, cost: number, cell: number): number => {
    let [least, best] = [Infinity, 0];
    for (let earlier = 0; earlier < 3; earlier++) {
      const total = from[before + earlier] + (way !== ALIGNED && way !== earlier ? WEIGHTS.gap : 0);
      if (total < least) [least, best] = [total, earlier];
    }
    trace[cell] |= best << (2 * way);
    return least + cost;
  };
  const gapCost = WEIGHTS.edit + WEIGHTS.gapLetter;
  for (let row = 0; row <= rows; row++) {
    [above, costs] = [costs, above.fill(Infinity)];
    for (let place = Math.max(0, row - distance); place <= Math.min(places, row + distance); place++) {
      const diagonal = place - row + distance;
      const [at, cell] = [3 * (diagonal + 1), row * width + diagonal];
      const isDifferent = row > 0 && place > 0 && compare(row - 1, place - 1) === Column.Different;
      costs[at + ALIGNED] =
        row + place === 0 ? 0 : enter(ALIGNED, above, at, isDifferent ? WEIGHTS.edit : 0, cell);
      costs[at + INSERTED] = enter(INSERTED, above, at + 3, gapCost, cell);
      costs[at + DELETED] = enter(DELETED, costs, at - 3, gapCost, cell);
    }
  }
  const last = costs.subarray(3 * (places - rows + distance + 1)).subarray(0, 3);
  const columns: string[] = [];
  for (let [row, place, way] = [rows, places, last.indexOf(Math.min(...last))]; row + place > 0;) {
    const earlier = (trace[row * width + place - row + distance] >> (2 * way)) & 3;
    if (way !== DELETED) row--;
    if (way !== INSERTED) place--;
    columns.push(way === ALIGNED ? SYMBOLS[compare(row, place)] : way === INSERTED ? 'I' : 'D');
    way = earlier;
  }
  return columns.reverse();
}

/** Of the alignments of two strings that have `distance` edits, the one with the fewest letters in gaps, and then gaps. */
export function cigarWithFewestGaps(
  rows: number,
  places: number,
  distance: number,
  compare: Compare,
): string {
  const columns: string[] = [];
  let mismatches = 0;
  for (let row = 0; rows === places && row < rows; row++)
    if (columns[columns.push(SYMBOLS[compare(row, row)]) - 1] === 'X') mismatches++;
  return encode(
    rows === places && mismatches === distance ? columns : alignInBand(rows, places, distance, compare),
  );
}
