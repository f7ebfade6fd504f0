// The view that locates patterns, exactly or with errors.
import { hitTable, plainTable } from '@bd-anchors/formats';
import type { LocateEntry } from '../src/routes/search-schemas';
import { drawAlignment } from './alignment';
import { type IndexApi, isSequence, type RecordInfo } from './api';
import { byId, type Child, expandableList, formatNumber, html, plural, quiet } from './dom';
import { marked, wholeCharacters } from './letters';
import { splitAtOrigin, track } from './track';
import { downloads, type Query, sections, type View } from './view';

type Hit = LocateEntry['hits'][0] & RecordInfo;

const CONTEXT = 40;
/**
 * The most letters shown of a hit, the hits first shown for a record (in context, or as alignments), and the records
 * first shown for a pattern.
 */
const SHOWN = { letters: 2000, contexts: 3, alignments: 20, records: 5 };

/** The options that the form's controls add to an exact search. */
function errorOptions({ info }: IndexApi): Record<string, number | boolean | string> {
  const [errors, kind, exactEnd] = [
    byId('errors').valueAsNumber,
    byId('error-kind').value,
    byId('exact-end').valueAsNumber,
  ];
  const flags = ['circular', ...(isSequence(info) ? ['degenerate'] : [])].filter(
    (name) => byId(name).checked,
  );
  const pam = info.alphabet === 'dna' ? byId('pam').value.trim() : '';
  return {
    ...(pam && { [byId('pam-side').value]: pam }),
    ...Object.fromEntries(flags.map((name) => [name, true])),
    ...(errors > 0 && { [kind]: errors, best: byId('best').checked, ...(exactEnd > 0 && { exactEnd }) }),
    ...((errors > 0 || flags.length > 0 || pam !== '') && { cigar: true }),
  };
}

async function drawInContext(api: IndexApi, { place, start, end }: Hit): Promise<HTMLElement> {
  const first = Math.max(0, start - CONTEXT);
  const { bytes, from } = wholeCharacters(
    await api.stretch(place, first, Math.min(end + CONTEXT, start + SHOWN.letters)),
  );
  return marked(bytes, [[start - first - from, end - first - from]]);
}

async function drawUnderPattern(api: IndexApi, hit: Hit, { text }: Query): Promise<HTMLElement> {
  const parts = await Promise.all(
    splitAtOrigin(hit).map(({ place, start, end }) => api.stretch(place, start, end)),
  );
  return drawAlignment(api.info, text, Uint8Array.from(parts.flatMap((part) => [...part])), hit);
}

async function drawHit(api: IndexApi, hit: Hit, query: Query): Promise<HTMLElement> {
  const { start, end, strand, distance, cigar } = hit;
  const facts = [
    `${formatNumber(start)}–${formatNumber(end)}`,
    api.info.alphabet === 'dna' && `${strand === '+' ? 'forward' : 'reverse'} strand`,
    distance !== undefined && plural(distance, 'error'),
    end > hit.recordLength && 'across the origin',
  ];
  return html('li', {}, [
    html('div', { class: 'quiet' }, [facts.filter(Boolean).join(', ')]),
    await (cigar && api.info.alphabet !== 'prose' && end - start <= SHOWN.letters
      ? drawUnderPattern(api, hit, query)
      : drawInContext(api, hit)),
  ]);
}

async function drawRecord(api: IndexApi, hits: Hit[], query: Query): Promise<HTMLElement> {
  return html('div', {}, [
    html('h3', {}, [hits[0].record]),
    track(hits),
    await expandableList(hits, hits[0].cigar ? SHOWN.alignments : SHOWN.contexts, 'hit', (hit) =>
      drawHit(api, hit, query),
    ),
  ]);
}

function adviceForNoHits({ info }: IndexApi, { text }: Query): string {
  const errors = byId('errors').valueAsNumber;
  if (errors >= [...text].length) return 'A pattern must have more letters than the errors allowed.';
  if (
    info.alphabet === 'dna' &&
    !byId('degenerate').checked &&
    !byId('pam').value &&
    /[RYKMSWBDHVNI]/i.test(text)
  )
    return 'IUPAC letters such as N or R are matched literally. To match them as sets, tick Degenerate.';
  return `Allow ${errors > 0 ? 'more' : 'some'} errors, or try Shared passages, which finds the parts that do occur.`;
}

async function draw(
  api: IndexApi,
  { count, truncated, hits }: LocateEntry,
  query: Query,
): Promise<[string, ...Child[]]> {
  if (count === 0) return ['no hits', quiet(adviceForNoHits(api, query))];
  const records = [...Map.groupBy(hits as Hit[], ({ place }) => place).values()];
  return [
    `${plural(count, 'hit')}${truncated ? `, of which the first ${formatNumber(hits.length)} are listed` : ''}`,
    await expandableList(records, SHOWN.records, 'record', async (recordHits) =>
      html('li', {}, [await drawRecord(api, recordHits, query)]),
    ),
  ];
}

export const locate: View = {
  prompt: 'Patterns, one a line, as FASTA or as a primer sheet. Paste them, or drop a file in this box.',
  fallback: 'lines',
  example: async (stretch, minLength) => {
    const longestLine = (text: string): string =>
      text.split(/[\r\n]/).reduce((a, b) => (b.length > a.length ? b : a));
    return [await stretch(minLength + 8, 0.3), await stretch(minLength + 8, 0.8)].map(longestLine).join('\n');
  },
  async answer(api, queries) {
    const options = errorOptions(api);
    const entries = await api.search<LocateEntry>('locate', {
      patterns: queries.map(({ text }) => text),
      ...options,
    });
    const { pam = '', pamBefore = '' } = options;
    const aligned = queries.map(({ name, text }) => ({ name, text: `${pamBefore}${text}${pam}` }));
    const rows = entries.flatMap(({ hits }, i) =>
      hits.map((hit) => ({ pattern: queries[i].name, ...(hit as Required<Hit>) })),
    );
    const tsv =
      'best' in options
        ? plainTable<(typeof rows)[0]>('tsv', ['pattern', 'record', 'start', 'end', 'strand', 'distance'])
        : hitTable('tsv');
    const bed = {
      header: '',
      line: (row: (typeof rows)[0]) => splitAtOrigin(row).map(hitTable('bed').line).join(''),
    };
    const cut = entries.some(({ truncated }) => truncated)
      ? ' Some lists are cut, in the download too; `bda locate` gives all.'
      : '';
    return {
      summary: `${plural(
        entries.reduce((sum, { count }) => sum + count, 0),
        'hit',
      )} for ${plural(queries.length, 'pattern')}.${cut}`,
      content: [
        downloads('hits', { tsv, bed }, rows),
        ...(await sections(aligned, entries, (entry, query) => draw(api, entry, query))),
      ],
    };
  },
};
