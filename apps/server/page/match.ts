// The view that finds maximal exact matches (MEMs): dot plots for sequences, and passages for text.
import { toBytes } from '@bd-anchors/core-strings';
import { matchTable } from '@bd-anchors/formats';
import type { MatchEntry } from '../src/routes/search-schemas';
import { type IndexApi, isSequence, type RecordInfo } from './api';
import { byId, type Child, formatNumber, html, plural, quiet, strandClass, svg } from './dom';
import { marked } from './letters';
import { passages } from './passages';
import { downloads, type Query, sections, type View } from './view';

type Match = MatchEntry['matches'][0] & RecordInfo;

const PLOTS = 3;
const PLOT = { left: 80, top: 8, width: 330, height: 200 };

/** Draws a dot plot, with the query on the x axis and the matched part of one record on the y axis. */
function dotPlot(matches: Match[], queryLength: number): HTMLElement {
  const [first, last] = [matches[0].start, Math.max(...matches.map(({ end }) => end))];
  const x = (offset: number): number => PLOT.left + (PLOT.width * offset) / queryLength;
  const y = (position: number): number => PLOT.top + (PLOT.height * (position - first)) / (last - first);
  const lines = matches.map(({ queryStart, queryEnd, start, end, strand }) =>
    svg(
      'line',
      {
        class: strandClass(strand),
        x1: x(queryStart),
        x2: x(queryEnd),
        y1: y(strand === '+' ? start : end),
        y2: y(strand === '+' ? end : start),
      },
      [
        svg('title', {}, [
          `query ${formatNumber(queryStart)}–${formatNumber(queryEnd)}, record ${formatNumber(start)}–${formatNumber(end)} ${strand}`,
        ]),
      ],
    ),
  );
  const label = (text: string, left: number, top: number, anchor: string): SVGElement =>
    svg('text', { x: left, y: top, 'text-anchor': anchor }, [text]);
  const below = y(last) + 18;
  const plot = svg(
    'svg',
    {
      class: 'plot',
      viewBox: '0 0 416 232',
      role: 'img',
      'aria-label': `Dot plot of ${plural(matches.length, 'match', 'matches')}`,
    },
    [
      svg('rect', { class: 'ground', x: PLOT.left, y: PLOT.top, width: PLOT.width, height: PLOT.height }),
      ...lines,
      label(formatNumber(first), PLOT.left - 6, y(first) + 8, 'end'),
      label('record', PLOT.left - 6, y((first + last) / 2), 'end'),
      label(formatNumber(last), PLOT.left - 6, y(last), 'end'),
      label('0', x(0), below, 'start'),
      label('query', x(queryLength / 2), below, 'middle'),
      label(formatNumber(queryLength), x(queryLength), below, 'end'),
    ],
  );
  return html('div', {}, [html('h3', {}, [matches[0].record]), plot]);
}

function plots(text: string, { length, spans, matches }: MatchEntry): Child[] {
  const letters = (recordMatches: Match[]): number =>
    recordMatches.reduce((sum, { start, end }) => sum + end - start, 0);
  const records = [...Map.groupBy(matches as Match[], ({ place }) => place).values()].sort(
    (a, b) => letters(b) - letters(a),
  );
  return [
    marked(toBytes(text), spans),
    ...records.slice(0, PLOTS).map((recordMatches) => dotPlot(recordMatches, length)),
    records.length > PLOTS && quiet(`and in ${plural(records.length - PLOTS, 'more record')}`),
  ];
}

async function draw(api: IndexApi, entry: MatchEntry, { text }: Query): Promise<[string, ...Child[]]> {
  const { count, truncated, length, covered, longest } = entry;
  if (count === 0)
    return ['no shared passage', quiet('Nothing as long as the shortest match is in the index.')];
  return [
    `${Math.floor((100 * covered) / length)}% is in the index`,
    quiet(
      `${plural(count, 'match', 'matches')}${truncated ? `, the first ${formatNumber(entry.matches.length)} shown` : ''}; the longest has ${plural(longest, 'letter')}.`,
    ),
    ...(isSequence(api.info) ? plots(text, entry) : [await passages(api, text, entry)]),
  ];
}

export const match: View = {
  prompt: 'A document, or sequences as FASTA. Paste it, or drop a file in this box.',
  fallback: 'text',
  example: async (stretch, minLength) => {
    const [first, second] = [await stretch(4 * minLength, 0.45), await stretch(3 * minLength, 0.44)];
    return first + [...first].slice(0, minLength).reverse().join('') + second;
  },
  async answer(api, queries) {
    const minLength = byId('min-length').valueAsNumber || undefined;
    const entries = await api.search<MatchEntry>('match', {
      queries: queries.map(({ text }) => text),
      minLength,
      shortQueries: byId('short-queries').checked,
    });
    const rows = entries.flatMap(({ matches, length }, i) =>
      (matches as Match[]).map((row) => ({ query: queries[i].name, queryLength: length, ...row })),
    );
    const cut = entries.some(({ truncated }) => truncated)
      ? ' Some lists are cut, in the download too; `bda match` gives all.'
      : '';
    return {
      summary: `${plural(
        entries.reduce((sum, { count }) => sum + count, 0),
        'match',
        'matches',
      )}.${cut}`,
      content: [
        downloads('matches', { tsv: matchTable('tsv'), bed: matchTable('bed') }, rows),
        ...(await sections(queries, entries, (entry, query) => draw(api, entry, query))),
      ],
    };
  },
};
