// The warnings that concern a search as a whole, and so are given once, after its last batch.
import { bytewise, messageOf, say, type Wording } from '@bd-anchors/core-strings/internal';
import { ACCENT_ADVICE, plural } from '@bd-anchors/formats/internal/portable';
import type { CollectionParts } from '../collection-parts';
import { QUERIES, type QueryName } from '../queries';
import { runQuery } from '../running/run-query';
import type { Notes, Retry, SearchTallies } from './notes';
import type { SearchWarning } from './search-warning';
import type { WatchedOptions } from './watches';

/** Searches again with decomposed accents, since a saved index does not record the Unicode form of its text. */
async function retryWithOtherAccents(
  parts: CollectionParts,
  retries: Retry[],
  warnings: SearchTallies,
): Promise<void> {
  const describe = (name: string): Wording =>
    say`pattern ${name} occurs only with decomposed accents (NFD); ${ACCENT_ADVICE}`;
  let next = 0;
  for await (const { counts } of runQuery(
    parts,
    QUERIES.count,
    retries.map(({ letters }) => letters),
    { maxHits: 0 },
  ))
    for (const count of counts) {
      const { name } = retries[next++];
      if (count > 0) warnings.add('OTHER_ACCENTS', 'patterns', () => name, describe);
    }
}

/** Warns if the dictionary is a single record, as when a file of words was read as plain text. */
async function warnOfOneString(
  { catalogs, runner }: CollectionParts,
  warnings: SearchTallies,
): Promise<void> {
  const { records, alphabet } = catalogs.info;
  if (records !== 1 || bytewise(alphabet) !== 'text') return;
  await runner.fetchRecords?.([0]);
  if (catalogs.name(0) === '1') return;
  const advice = say`for one string a line, index it with ${{ option: 'format', value: 'lines' }}`;
  warnings.add(
    'ONE_STRING',
    'texts',
    () => catalogs.name(0),
    (name) => say`${name} holds one record, which is compared as a whole; ${advice}`,
  );
}

function describeCut(query: QueryName, maxHits: number | undefined, cut: number): Wording {
  const cap = { option: 'maxHits', value: maxHits };
  if (query === 'amplicons') return say`${cap} cut the products of ${plural(cut, 'pair')}`;
  return query === 'match'
    ? say`${cap} cut the matches of ${plural(cut, 'query', 'queries')}`
    : say`${cap} cut the hits of ${plural(cut, 'pattern')}; ${{ call: 'count' }} gives full counts`;
}

/** Adds the last warnings to the notes. Any `ROWS_CUT` warning is returned instead, since it must never be hidden. */
export async function finishNotes(
  parts: CollectionParts,
  query: QueryName,
  options: WatchedOptions,
  { warnings, retries, cut }: Notes,
): Promise<SearchWarning | undefined> {
  if (retries.length > 0) await retryWithOtherAccents(parts, retries, warnings);
  if (query === 'nearest' && options.align !== 'infix') await warnOfOneString(parts, warnings);
  return cut > 0 ? { code: 'ROWS_CUT', ...messageOf(describeCut(query, options.maxHits, cut)) } : undefined;
}
