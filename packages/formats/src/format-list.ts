import type { ReadContext } from './context';
import type { FormatReader } from './format';
import type { Head } from './bytes/head';
import type { Format } from './read-options';
import { csv, tsv } from './readers/csv';
import { embl } from './readers/embl';
import { fasta } from './readers/fasta';
import { fastq } from './readers/fastq';
import { genbank } from './readers/genbank';
import { gff3 } from './readers/gff3';
import { json } from './readers/json';
import { jsonl } from './readers/jsonl';
import { parquet } from './readers/parquet';
import { lines, text } from './readers/plain';
import { xlsx } from './readers/xlsx';

/** The reader of each format. If two recognise an input, the earlier one wins. */
export const READERS: Record<Format, FormatReader> = {
  parquet,
  xlsx,
  gff3,
  genbank,
  embl,
  fasta,
  fastq,
  jsonl,
  json,
  csv,
  tsv,
  lines,
  text,
};

const IN_ORDER = Object.values(READERS);

/** `reader` is the detected format, if any. `doubt` is another format that the input may have. */
export interface Detection {
  reader?: FormatReader;
  doubt?: FormatReader;
}

/** The format that a file's name suggests. */
export function namedFormat(name: string): FormatReader | undefined {
  const bare = name.replace(/\.(b?gz|zstd?|xz|bz2|lz4)$/i, '');
  return IN_ORDER.find(({ extension }) => extension?.test(bare));
}

export function detectContainer(head: Head, context: ReadContext): FormatReader | undefined {
  return IN_ORDER.find(
    (reader) =>
      reader.isContainer && reader.recognise?.(head, Boolean(reader.extension?.test(context.name)), context),
  );
}

/** Detects the format of decoded text from its first bytes. The file's name only settles doubts. */
export function detectFormat(head: Head, context: ReadContext): Detection {
  const named = namedFormat(context.name);
  let doubt: FormatReader | undefined;
  for (const reader of IN_ORDER) {
    if (reader.isContainer || (context.isBinary && !reader.isDetectedInBinary)) continue;
    const verdict = reader.recognise?.(head, reader === named, context);
    if (verdict === 'certain') return { reader };
    if (verdict === 'likely') return { reader, doubt: READERS[context.fallback] };
    if (verdict === 'possible') doubt ??= reader;
  }
  if (context.isBinary && !named?.isDetectedInBinary) return { doubt };
  if (head.opening === '') return named?.isDetectedInBinary ? { reader: named } : {};
  return { doubt: doubt ?? named };
}
