// The passages that a query shares with a text, each beside its sources.
import { toBytes } from '@bd-anchors/core-strings';
import type { MatchEntry } from '../src/routes/search-schemas';
import type { IndexApi, RecordInfo } from './api';
import { type Child, formatNumber, html, expandableList, plural } from './dom';
import { decode, wholeCharacters } from './letters';

type Match = MatchEntry['matches'][0] & RecordInfo;
type Read = (from: number, to: number) => Promise<Uint8Array>;

/** The bytes shown around a passage and at each end of a long one, and the passages and sources shown at first. */
const SHOWN = { context: 120, ends: 300, passages: 10, sources: 2 };

/** Draws the passage `[start, end)` of a text of `length` bytes, highlighted within its context. */
async function excerpt(read: Read, length: number, start: number, end: number): Promise<HTMLElement> {
  const text = async (from: number, to: number): Promise<string> =>
    from < to ? decode(wholeCharacters(await read(from, to)).bytes) : '';
  const mark = async (from: number, to: number): Promise<Child> => html('mark', {}, [await text(from, to)]);
  const [first, last] = [Math.max(0, start - SHOWN.context), Math.min(length, end + SHOWN.context)];
  const hidden = end - start - 2 * SHOWN.ends;
  const passage =
    hidden > SHOWN.context
      ? [
          mark(start, start + SHOWN.ends),
          html('span', { class: 'quiet' }, [` … ${plural(hidden, 'more byte')} … `]),
          mark(end - SHOWN.ends, end),
        ]
      : [mark(start, end)];
  return html(
    'div',
    { class: 'excerpt' },
    await Promise.all([
      first > 0 && '…',
      text(first, start),
      ...passage,
      text(end, last),
      last < length && '…',
    ]),
  );
}

function heading(title: string, start: number, end: number): HTMLElement {
  return html('h3', {}, [
    title,
    html('span', { class: 'quiet' }, [` ${formatNumber(start)}–${formatNumber(end)}`]),
  ]);
}

async function source(
  api: IndexApi,
  { record, place: recordNumber, recordLength, start, end }: Match,
): Promise<HTMLElement> {
  return html('li', {}, [
    heading(record, start, end),
    await excerpt((from, to) => api.stretch(recordNumber, from, to), recordLength, start, end),
  ]);
}

export function passages(api: IndexApi, text: string, { spans, matches }: MatchEntry): Promise<HTMLElement> {
  const query = toBytes(text);
  return expandableList(spans, SHOWN.passages, 'passage', async ([start, end]) => {
    const sources = (matches as Match[])
      .filter(({ queryStart }) => start <= queryStart && queryStart < end)
      .sort((a, b) => b.end - b.start - (a.end - a.start));
    return html('li', { class: 'passage' }, [
      html('div', { class: 'query' }, [
        heading('Query', start, end),
        await excerpt(async (from, to) => query.subarray(from, to), query.length, start, end),
      ]),
      sources.length > 0
        ? await expandableList(sources, SHOWN.sources, 'source', (match) => source(api, match))
        : html('p', { class: 'quiet' }, ['Its sources are not among the matches listed.']),
    ]);
  });
}
