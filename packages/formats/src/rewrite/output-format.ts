// Which inputs `dedup` can write again, in which format, and under which name.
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

/** Refuses a format that cannot be written again. Tells whether it holds sequences, of which only whole ones can be left out. */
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
 * Whether cuts would break a file that is read as plain text. `head` are its first bytes, and `doubt` is a format that
 * they look like.
 */
export function brokenByCuts(
  name: string,
  head: Uint8Array,
  doubt: Format | undefined,
  options: ReadOptions,
): Breakage | undefined {
  const isBinary = head.subarray(0, HEAD_BYTES).includes(0) || byteString(head.subarray(0, 5)) === '%PDF-';
  if (isBinary && options.encoding !== 'binary') return { kind: 'binary' };
  const format = doubt ?? namedFormat(name)?.name;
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

/** Whether a file of this name would hold a table in its own format. */
export function isNamedAsTable(output: string): boolean {
  return tableExtension(output) !== undefined;
}

/** Refuses to write a table under the name of another kind of table, or in its own format under the name of JSON. */
export function checkTableName(
  output: string,
  input: { name: string; format: Format; delimiter?: string },
  keepFormat: boolean,
): void {
  const { name, format, delimiter } = input;
  const own = delimiter === undefined ? format : delimiter === '\t' ? 'tsv' : 'csv';
  const named = tableExtension(output);
  const refuse = (problem: Wording, advice: string): never => {
    throw new BdError('BAD_ARGUMENT', say`${name} ${problem}; ${advice}`);
  };
  if (format === 'xlsx' && named)
    refuse('is a workbook, which comes out as JSONL', `name the output ${jsonlName(output)}`);
  if (format === 'xlsx') return;
  const isAlike = named === own || (delimiter !== undefined && named === tableExtension(name));
  if (named && !isAlike)
    refuse(`comes out as ${own} or JSONL, not as ${named}`, `end the output's name in .${own} or .jsonl`);
  if (keepFormat && namedFormat(output)?.name.startsWith('json'))
    refuse(
      say`stays ${own} under ${{ option: 'keepFormat' }}`,
      `leave that out, or end the output's name in .${own}`,
    );
}
