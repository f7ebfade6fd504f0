// Draws where rows lie on their record.
import type { RecordInfo } from './api';
import { formatNumber, plural, strandClass, svg } from './dom';

type Span = Pick<RecordInfo, 'recordLength'> & { start: number; end: number; strand: string };

/** Splits a hit that crosses the origin of a circular record into a part on each side. */
export function splitAtOrigin<Row extends Span>(hit: Row): Row[] {
  const { end, recordLength } = hit;
  return end <= recordLength
    ? [hit]
    : [{ ...hit, end: recordLength }, ...splitAtOrigin({ ...hit, start: 0, end: end - recordLength })];
}

/** Draws the record as a line, with `+` hits above it and `-` hits below. */
export function track(hits: Span[], noun = 'hit'): SVGElement {
  const [{ recordLength }] = hits;
  const percent = (letters: number): string => `${(100 * letters) / recordLength}%`;
  const marks = hits.flatMap(splitAtOrigin).map(({ start, end, strand }) =>
    svg(
      'rect',
      {
        class: strandClass(strand),
        x: percent(start),
        width: percent(end - start),
        y: strand === '+' ? 2 : 16,
        height: 12,
        'stroke-width': 2,
      },
      [svg('title', {}, [`${formatNumber(start)}–${formatNumber(end)} ${strand}`])],
    ),
  );
  return svg(
    'svg',
    {
      width: '100%',
      height: 46,
      role: 'img',
      'aria-label': `${plural(hits.length, noun)} along the record`,
    },
    [
      svg('line', { class: 'ground', x1: 0, x2: '100%', y1: 15, y2: 15 }),
      ...marks,
      svg('text', { x: 0, y: 43 }, ['0']),
      svg('text', { x: '100%', y: 43, 'text-anchor': 'end' }, [formatNumber(recordLength)]),
    ],
  );
}
