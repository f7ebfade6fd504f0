// Which inputs `dedup` can rewrite, in which format, and under which name.
import { BdError } from '@bd-anchors/core-strings';
import { say, type Wording } from '@bd-anchors/core-strings/internal';
import { byteString } from '../bytes/byte-stream';
import { namedFormat, READERS } from '../format-list';
import { HEAD_BYTES } from '../bytes/head';
import type { Format, ReadOptions } from '../read-options';

const TABLES: Format[] = ['csv', 'tsv', 'xlsx', 'parquet'];
const TABLE_EXTENSION = /\.(csv|tsv|xls[xm]|parquet|pq)(?:\.b?gz|\.zst)?$/i;

export function isTable(format: Format): boolean {
  return TABLES.includes(format);
}

/** Throws if a format cannot be rewritten. Returns whether it holds sequences, which can only be dropped whole. */
export function checkRewritable(name: string, format: Format): boolean {
  if (format !== 'gff3') return READERS[format].holds === 'sequences';
  throw new BdError(
    'UNSUPPORTED_FORMAT',
    `${name} is GFF3, whose features would lose their sequences; give its FASTA part alone`,
  );
}

/** Why cuts would break a file, and the name of its format if that is known. */
export interface Breakage {
  kind: 'binary' | 'structured';
  format?: Format;
}

/**
 * Tells why cuts would break a file that is read as plain text, or returns undefined. `head` is its first bytes, and
 * `suspected` is a format that they resemble.
 */
export function brokenByCuts(
  name: string,
  head: Uint8Array,
  suspected: Format | undefined,
  options: ReadOptions,
): Breakage | undefined {
  const isBinary = head.subarray(0, HEAD_BYTES).includes(0) || byteString(head.subarray(0, 5)) === '%PDF-';
  if (isBinary && options.encoding !== 'binary') return { kind: 'binary' };
  const format = suspected ?? namedFormat(name)?.name;
  const isStructured = format !== undefined && READERS[format].holds !== 'text' && head.length > 0;
  return isStructured && (options.format ?? 'auto') === 'auto' ? { kind: 'structured', format } : undefined;
}

/** The name of a table that comes out as JSONL. */
export function jsonlName(name: string): string {
  return name.replace(/(?:\.(?:csv|tsv|xlsx|parquet))?(\.gz|\.bgz|\.zst)?$/i, '.jsonl$1');
}

function tableExtension(name: string): string | undefined {
  return TABLE_EXTENSION.exec(name)?.[1].toLowerCase().replace('pq', 'parquet');
}

/** Whether a file name has the extension of a table format. */
export function isNamedAsTable(output: string): boolean {
  return tableExtension(output) !== undefined;
}

/** Throws if the output's extension names another kind of table, or names JSON although `keepFormat` is set. */
export function checkTableName(
  output: string,
  input: { name: string; format: Format; delimiter?: string },
  keepFormat: boolean,
): void {
  const { name, format, delimiter } = input;
  const inputFormat = delimiter === undefined ? format : delimiter === '\t' ? 'tsv' : 'csv';
  const named = tableExtension(output);
  const refuse = (problem: Wording, advice: string): never => {
    throw new BdError('BAD_ARGUMENT', say`${name} ${problem}; ${advice}`);
  };
  if (format === 'xlsx' && named)
    refuse('is a workbook, which comes out as JSONL', `name the output ${jsonlName(output)}`);
  if (format === 'xlsx') return;
  const isAlike = named === inputFormat || (delimiter !== undefined && named === tableExtension(name));
  if (named && !isAlike)
    refuse(
      `comes out as ${inputFormat} or JSONL, not as ${named}`,
      `end the output's name in .${inputFormat} or .jsonl`,
    );
  if (keepFormat && namedFormat(output)?.name.startsWith('json'))
    refuse(
      say`stays ${inputFormat} under ${{ option: 'keepFormat' }}`,
      `leave that out, or end the output's name in .${inputFormat}`,
    );
}
