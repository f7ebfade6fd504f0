// Reads the search box and uploads as the command reads its files.
import { concat } from '@bd-anchors/core-strings/internal';
import type { Alphabet } from '@bd-anchors/core-strings';
import { type ByteSource, type Format, readRecords, type Warning } from '@bd-anchors/formats';
import { byId } from './dom';
import { decode } from './letters';
import { inPageWords } from './spelling';
import type { Query } from './view';

export const MAX_FILE_BYTES = 4_000_000;

export interface ReadSettings {
  alphabet: Alphabet;
  fallback: 'text' | 'lines';
  /** Warnings are appended to this list. */
  notes: string[];
}

function checkSize(size: number, name: string): void {
  if (size > MAX_FILE_BYTES) throw new Error(`${name} is too large for this page; use the bda command`);
}

async function read(
  source: ByteSource,
  name: string,
  { alphabet, fallback, notes }: ReadSettings,
): Promise<{ format: Format; queries: Query[] }> {
  const onWarning = (warning: Warning): number => notes.push(`Note: ${inPageWords(warning)}.`);
  const [field, dropLetters] = ['field', 'drop-letters'].map((id) => byId(id).value || undefined);
  const reader = await readRecords(source, {
    name,
    queries: true,
    alphabet,
    fallback,
    field,
    dropLetters,
    onWarning,
  });
  const queries: Query[] = [];
  let size = 0;
  for await (const { names, letters, offsets } of reader) {
    if (typeof source !== 'string') checkSize((size += letters.length), name);
    names.forEach((queryName, i) =>
      queries.push({ name: queryName, text: decode(letters.subarray(offsets[i], offsets[i + 1])) }),
    );
  }
  return { format: reader.format, queries: queries.filter(({ text }) => text !== '') };
}

export async function readQueries(text: string, settings: ReadSettings): Promise<Query[]> {
  return (await read(text, 'query', settings)).queries;
}

/** What the search box shows for a file: its text or, if it is a workbook or Parquet, its rows as JSONL. */
export async function textOfFile(file: File, settings: ReadSettings): Promise<string> {
  const { format } = await readRecords(file.slice(0, 2 ** 17).stream(), {
    name: file.name,
    alphabet: 'text',
  }).catch(() => ({ format: 'text' }));
  if (format === 'xlsx' || format === 'parquet') {
    const field = byId('field').value || 'text';
    const { queries } = await read(file.stream(), file.name, settings);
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
