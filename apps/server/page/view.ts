import type { Table } from '@bd-anchors/formats';
import type { IndexApi } from './api';
import { button, type Child, html, quiet } from './dom';

export interface Query {
  name: string;
  text: string;
}

export interface Answer {
  summary: string;
  content: Child[];
}

/** One kind of question. */
export interface View {
  prompt: string;
  /** How to read what is not FASTA or FASTQ: as one query, or as one a line. */
  fallback: 'text' | 'lines';
  /** Makes a query from stretches of the index, each of about a given length. */
  example(stretch: (length: number, share: number) => Promise<string>, minLength: number): Promise<string>;
  answer(api: IndexApi, queries: Query[]): Promise<Answer>;
}

/** Queries that are drawn. Downloads have them all. */
const DRAWN = 10;

export async function sections<Entry>(
  queries: Query[],
  entries: Entry[],
  draw: (entry: Entry, query: Query) => Promise<[string, ...Child[]]>,
): Promise<Child[]> {
  const drawn = queries.slice(0, DRAWN).map(async (query, i) => {
    const [verdict, ...content] = await draw(entries[i], query);
    return html('section', {}, [html('h2', {}, [`${query.name}: ${verdict}`]), ...content]);
  });
  return [
    ...(await Promise.all(drawn)),
    queries.length > DRAWN && quiet(`The first ${DRAWN} queries are drawn; the download has all.`),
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
