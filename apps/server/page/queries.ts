// Reads the search box and uploads as the command reads its files.
import { concat } from '@bd-anchors/core-strings/internal';
import type { Alphabet } from '@bd-anchors/core-strings';
import {
  type ByteSource,
  type PrimerPair,
  type ReadOptions,
  readPrimerPairs,
  readRecords,
  type Warning,
} from '@bd-anchors/formats';
import { byId } from './dom';
import { decode } from './letters';
import { inPageWords } from './spelling';
import type { Query } from './view';

export const MAX_FILE_BYTES = 4_000_000;

export interface ReadSettings {
  alphabet: Alphabet;
  fallback: 'text' | 'lines';
  readsPairs?: boolean;
  /** Warnings are appended to this list. */
  notes: string[];
}

function checkSize(size: number, name: string): void {
  if (size > MAX_FILE_BYTES) throw new Error(`${name} is too large for this page; use the bda command`);
}

function readOptions(name: string, { alphabet, fallback, notes }: ReadSettings): ReadOptions {
  const onWarning = (warning: Warning): number => notes.push(`Note: ${inPageWords(warning)}.`);
  const [field, dropLetters] = ['field', 'drop-letters'].map((id) => byId(id).value || undefined);
  return { name, queries: true, alphabet, fallback, field, dropLetters, onWarning };
}

async function read(source: ByteSource, name: string, settings: ReadSettings): Promise<Query[]> {
  const reader = await readRecords(source, readOptions(name, settings));
  const queries: Query[] = [];
  let size = 0;
  for await (const { names, letters, offsets } of reader) {
    if (typeof source !== 'string') checkSize((size += letters.length), name);
    names.forEach((queryName, i) =>
      queries.push({ name: queryName, text: decode(letters.subarray(offsets[i], offsets[i + 1])) }),
    );
  }
  return queries.filter(({ text }) => text !== '');
}

export async function readQueries(text: string, settings: ReadSettings): Promise<Query[]> {
  if (!settings.readsPairs) return read(text, 'query', settings);
  const pairs = await readPrimerPairs(text, {
    ...readOptions('query', settings),
    cross: byId('cross').checked,
  });
  return pairs.map((pair) => ({ name: pair.name ?? '', text: '', pair }));
}

/** Primer pairs as FASTA, with names that pair them again. */
function asFasta(pairs: PrimerPair[]): string {
  const linesOf = (side: PrimerPair['forward'], name: string): string[] =>
    [side].flat().map((primer) => `>${name}\n${typeof primer === 'string' ? primer : primer.letters}\n`);
  return pairs
    .flatMap(({ name = '', forward, reverse }) => {
      const word = name.replace(/\s/g, '_');
      return [...linesOf(forward, `${word}_F`), ...linesOf(reverse, `${word}_R`)];
    })
    .join('');
}

/** What the search box shows for a file: its text or, if it is a workbook or Parquet, its rows as JSONL or FASTA. */
export async function textOfFile(file: File, settings: ReadSettings): Promise<string> {
  const { format } = await readRecords(file.slice(0, 2 ** 17).stream(), {
    name: file.name,
    alphabet: 'text',
  }).catch(() => ({ format: 'text' }));
  if (format === 'xlsx' || format === 'parquet') {
    if (settings.readsPairs)
      return asFasta(await readPrimerPairs(file.stream(), readOptions(file.name, settings)));
    const field = byId('field').value || 'text';
    const queries = await read(file.stream(), file.name, settings);
    return queries.map(({ name, text }) => `${JSON.stringify({ id: name, [field]: text })}\n`).join('');
  }
  const onWarning = (warning: Warning): number => settings.notes.push(`Note: ${inPageWords(warning)}.`);
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const { letters } of await readRecords(file.stream(), {
    name: file.name,
    format: 'text',
    onWarning,
  })) {
    checkSize((size += letters.length), file.name);
    pieces.push(letters);
  }
  return decode(concat(Uint8Array, pieces));
}
