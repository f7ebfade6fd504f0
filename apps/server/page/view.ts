import type { PrimerPair, Table } from '@bd-anchors/formats';
import type { IndexApi } from './api';
import { button, type Child, html, quiet } from './dom';

export interface Query {
  name: string;
  text: string;
  /** Set instead of `text`, for a view that reads pairs. */
  pair?: PrimerPair;
}

export interface Answer {
  summary: string;
  content: Child[];
}

/** One mode of the page: its prompt, its example, and how it searches and draws the results. */
export interface View {
  prompt: string;
  /** How to read input that is not FASTA or FASTQ: as a single query, or as one query a line. */
  fallback: 'text' | 'lines';
  /** Whether its queries are pairs of primers. */
  readsPairs?: boolean;
  /** Makes an example query. `stretch` reads about `length` letters, starting `fraction` of the way along a record. */
  example(stretch: (length: number, fraction: number) => Promise<string>, minLength: number): Promise<string>;
  answer(api: IndexApi, queries: Query[]): Promise<Answer>;
}

/** Only this many queries have their results drawn. Downloads include all. */
const MAX_DRAWN_QUERIES = 10;

export async function sections<Entry>(
  queries: Query[],
  entries: Entry[],
  draw: (entry: Entry, query: Query) => Promise<[string, ...Child[]]>,
): Promise<Child[]> {
  const drawn = queries.slice(0, MAX_DRAWN_QUERIES).map(async (query, i) => {
    const [verdict, ...content] = await draw(entries[i], query);
    return html('section', {}, [html('h2', {}, [`${query.name}: ${verdict}`]), ...content]);
  });
  return [
    ...(await Promise.all(drawn)),
    queries.length > MAX_DRAWN_QUERIES &&
      quiet(`The first ${MAX_DRAWN_QUERIES} queries are drawn; the download has all.`),
  ];
}

export function downloads<Row>(name: string, tables: Record<string, Table<Row>>, rows: Row[]): Child {
  const save = (extension: string, { header, line }: Table<Row>): void => {
    const href = URL.createObjectURL(new Blob([header, ...rows.map((row) => line(row))]));
    html('a', { href, download: `${name}.${extension}` }).click();
    URL.revokeObjectURL(href);
  };
  const buttons = Object.entries(tables).map(([extension, table]) =>
    button(`Download ${extension.toUpperCase()}`, () => save(extension, table)),
  );
  return rows.length > 0 && html('div', { class: 'controls' }, buttons);
}
