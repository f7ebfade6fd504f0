import { hitTable } from '@bd-anchors/formats';
import type { LocateEntry } from '../src/routes/search-schemas';
import type { IndexApi, Placed } from './api';
import { type Child, figure, html, plural, quiet, strandClass, svg } from './dom';
import { marked, wholeCharacters } from './letters';
import { downloads, type Query, sections, type View } from './view';

type Hit = LocateEntry['hits'][0] & Placed;

const CONTEXT = 40;
/** Of a hit, for each record, and for each pattern. */
const SHOWN = { letters: 2000, contexts: 3, records: 5 };

/** The record as a line, with `+` hits above it and `-` hits below. */
function track(hits: Hit[]): SVGElement {
  const [{ recordLength }] = hits;
  const percent = (letters: number): string => `${(100 * letters) / recordLength}%`;
  const marks = hits.map(({ start, end, strand }) =>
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
      [svg('title', {}, [`${figure(start)}–${figure(end)} ${strand}`])],
    ),
  );
  return svg(
    'svg',
    {
      width: '100%',
      height: 46,
      role: 'img',
      'aria-label': `${plural(hits.length, 'hit')} along the record`,
    },
    [
      svg('line', { class: 'ground', x1: 0, x2: '100%', y1: 15, y2: 15 }),
      ...marks,
      svg('text', { x: 0, y: 43 }, ['0']),
      svg('text', { x: '100%', y: 43, 'text-anchor': 'end' }, [figure(recordLength)]),
    ],
  );
}

async function inContext(api: IndexApi, { place, start, end, strand }: Hit): Promise<HTMLElement> {
  const first = Math.max(0, start - CONTEXT);
  const { bytes, from } = wholeCharacters(
    await api.stretch(place, first, Math.min(end + CONTEXT, start + SHOWN.letters)),
  );
  const where = `${figure(start)}–${figure(end)}${api.info.alphabet === 'dna' ? `, ${strand === '+' ? 'forward' : 'reverse'} strand` : ''}`;
  return html('li', {}, [
    html('div', { class: 'quiet' }, [where]),
    marked(bytes, [[start - first - from, end - first - from]]),
  ]);
}

async function drawRecord(api: IndexApi, hits: Hit[]): Promise<HTMLElement> {
  const contexts = await Promise.all(hits.slice(0, SHOWN.contexts).map((hit) => inContext(api, hit)));
  const more = hits.length - contexts.length;
  return html('div', {}, [
    html('h3', {}, [hits[0].record]),
    track(hits),
    html('ol', {}, contexts),
    more > 0 && quiet(`and ${figure(more)} more`),
  ]);
}

function whyNone({ info }: IndexApi, { text }: Query): string {
  if (info.alphabet === 'dna' && /[RYKMSWBDHVNI]/i.test(text))
    return 'IUPAC letters such as N or R are matched literally. Give each variant as a pattern of its own.';
  return 'One differing letter is enough to miss. Shared passages finds the parts that do occur.';
}

async function draw(
  api: IndexApi,
  { count, truncated, hits }: LocateEntry,
  query: Query,
): Promise<[string, ...Child[]]> {
  if (count === 0) return ['no hits', quiet(whyNone(api, query))];
  const records = [...Map.groupBy(hits as Hit[], ({ place }) => place).values()];
  return [
    `${plural(count, 'hit')}${truncated ? `, of which the first ${figure(hits.length)} are listed` : ''}`,
    ...(await Promise.all(records.slice(0, SHOWN.records).map((own) => drawRecord(api, own)))),
    records.length > SHOWN.records &&
      quiet(`and in ${plural(records.length - SHOWN.records, 'more record')}`),
  ];
}

export const locate: View = {
  prompt: 'Patterns, one a line, as FASTA or as a primer sheet. Paste them, or drop a file here.',
  fallback: 'lines',
  example: async (stretch, minLength) => {
    const longestLine = (text: string): string =>
      text.split(/[\r\n]/).reduce((a, b) => (b.length > a.length ? b : a));
    return [await stretch(minLength + 8, 0.3), await stretch(minLength + 8, 0.8)].map(longestLine).join('\n');
  },
  async answer(api, queries) {
    const entries = await api.search<LocateEntry>('locate', { patterns: queries.map(({ text }) => text) });
    const rows = entries.flatMap(({ hits }, i) => hits.map((hit) => ({ pattern: queries[i].name, ...hit })));
    const cut = entries.some(({ truncated }) => truncated)
      ? ' Some lists are cut, in the download too; `bda locate` gives all.'
      : '';
    return {
      summary: `${plural(
        entries.reduce((sum, { count }) => sum + count, 0),
        'hit',
      )} for ${plural(queries.length, 'pattern')}.${cut}`,
      content: [
        downloads('hits', { tsv: hitTable('tsv'), bed: hitTable('bed') }, rows),
        ...(await sections(queries, entries, (entry, query) => draw(api, entry, query))),
      ],
    };
  },
};
