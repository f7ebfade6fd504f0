// The view that finds the K records nearest to a query by edit distance.
import { cigarRuns, foldLetters, reverseComplement } from '@bd-anchors/core-strings';
import { plainTable } from '@bd-anchors/formats';
import type { NearestEntry } from '../src/routes/search-schemas';
import type { IndexApi, RecordInfo } from './api';
import { byId, type Child, formatNumber, html, plural, quiet } from './dom';
import { decode, lettersBlock } from './letters';
import { downloads, type Query, sections, type View } from './view';

type Neighbour = NearestEntry['neighbours'][0] & RecordInfo;

const LONGEST_SHOWN = 20_000;

/** Draws the record with its differences from the query highlighted. Both are lists of code points. */
function differences(query: string[], record: string[], cigar: string): HTMLElement {
  let [inQuery, inRecord] = [0, 0];
  const pieces = cigarRuns(cigar).map(([count, operation]): Child => {
    const queryPart = query.slice(inQuery, (inQuery += operation === 'D' ? 0 : count)).join('');
    const recordPart = record.slice(inRecord, (inRecord += operation === 'I' ? 0 : count)).join('');
    if (operation === 'X') return html('mark', { title: `the query has ${queryPart}` }, [recordPart]);
    return operation === '='
      ? recordPart
      : html(operation === 'D' ? 'ins' : 'del', {}, [queryPart + recordPart]);
  });
  return lettersBlock(pieces);
}

async function drawNeighbour(
  api: IndexApi,
  { text }: Query,
  {
    rank,
    record,
    place,
    recordLength,
    distance,
    start = 0,
    end = recordLength,
    strand,
    identity = 0,
    cigar,
  }: Neighbour,
): Promise<HTMLElement> {
  const title = html('h3', {}, [
    `${rank}. ${record}: ${plural(distance, 'edit')}${cigar === undefined ? '' : `, ${identity.toFixed(1)}% identical`}${end - start < recordLength ? `, at ${formatNumber(start)}–${formatNumber(end)}` : ''}${strand === '-' ? ', reverse strand' : ''}`,
  ]);
  if (cigar === undefined || end - start > LONGEST_SHOWN)
    return html('li', {}, [title, quiet(`Too long to show: ${plural(end - start, 'letter')}.`)]);
  const { alphabet, proseFolding = 1 } = api.info;
  const query = strand === '-' ? reverseComplement(text) : foldLetters(text, alphabet, proseFolding);
  const original = await api.stretch(place, start, end);
  return html('li', {}, [
    title,
    api.info.alphabet === 'prose' && html('div', { class: 'excerpt' }, [decode(original)]),
    differences([...decode(query)], [...decode(foldLetters(original, alphabet, proseFolding))], cigar),
  ]);
}

function legend(): HTMLElement {
  return html('p', { class: 'quiet' }, [
    html('mark', {}, ['replaced']),
    ' · ',
    html('ins', {}, ['only in the record']),
    ' · ',
    html('del', {}, ['only in the query']),
  ]);
}

export const nearest: View = {
  prompt: 'Strings, one a line or as FASTA, to compare with records. Paste them, or drop a file in this box.',
  fallback: 'lines',
  example: async (stretch) =>
    [...(await stretch(2000, 0))].filter((letter, i) => i % 37 !== 5 && !/[\r\n]/.test(letter)).join(''),
  async answer(api, queries) {
    const { alphabet, letters, records } = api.info;
    const align = byId('align').value;
    const isShown = align === 'infix' || letters / records <= LONGEST_SHOWN;
    const options = {
      align,
      k: byId('k').valueAsNumber || undefined,
      cigar: isShown,
      identity: isShown,
      strand: alphabet === 'dna' ? 'both' : 'forward',
    };
    const entries = await api.search<NearestEntry>('nearest', {
      queries: queries.map(({ text }) => text),
      ...options,
    });
    const rows = entries.flatMap(({ neighbours }, i) =>
      neighbours.map(({ rank, record, distance, start = 0, end = 0 }) => ({
        query: queries[i].name,
        rank,
        record,
        distance,
        start,
        end,
      })),
    );
    const content = await sections(queries, entries, async ({ neighbours }, query) => [
      `the nearest is ${plural(neighbours[0].distance, 'edit')} away`,
      legend(),
      html(
        'ol',
        {},
        await Promise.all(neighbours.map((neighbour) => drawNeighbour(api, query, neighbour as Neighbour))),
      ),
    ]);
    const tsv = plainTable<(typeof rows)[0]>('tsv', [
      'query',
      'rank',
      'record',
      'distance',
      ...(align === 'infix' ? (['start', 'end'] as const) : []),
    ]);
    return {
      summary: `${plural(rows.length, 'answer')} for ${plural(queries.length, 'query', 'queries')}.`,
      content: [downloads('nearest', { tsv }, rows), ...content],
    };
  },
};
