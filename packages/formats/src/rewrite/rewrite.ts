// Rewrites an input without the marked spans of its records.
import { say } from '@bd-anchors/core-strings/internal';
import { type Chunks, rangesOf } from '../bytes/byte-stream';
import type { ReadContext } from '../context';
import { inspectFile } from '../node/inspect-file';
import type { ListedFile } from '../node/walk';
import type { Format, ReadOptions } from '../read-options';
import type { Cutter } from './cutter';
import { encodeAgain } from './encode-again';
import { isTable } from './output-format';
import { rewriteText } from './rewrite-text';
import { spliceRecords } from './splice-records';
import { tableToJsonl } from './table-to-jsonl';

export interface RewriteOptions extends ReadOptions {
  format: Format;
  /** Keeps a table's format, where that can be written, and a stated encoding. */
  keepFormat: boolean;
}

/** The warnings that the first reading of an input could not give. */
const WRITING_WARNINGS = ['OTHER_TYPES', 'OTHER_ENCODING'];

/** Whether an input is rewritten as JSONL. A workbook always is, since XLSX cannot be written. */
export function becomesJsonl(format: Format, keepFormat: boolean): boolean {
  return isTable(format) && (!keepFormat || format === 'xlsx');
}

function warnOfTypes(columns: string[], format: Format, context: ReadContext): void {
  if (columns.length === 0) return;
  const problem = `${context.name}: JSON lacks the types of ${columns.map((column) => `"${column}"`).join(', ')}`;
  const spelling = 'so they are written as numerals, ISO 8601, base64 or other text';
  const advice =
    format === 'xlsx'
      ? say`even ${{ option: 'keepFormat' }} cannot write a workbook`
      : say`${{ option: 'keepFormat' }} keeps the types`;
  context.warn('OTHER_TYPES', say`${problem}, ${spelling}; ${advice}`);
}

/** Yields the new contents of a file, uncompressed. `chunks` supplies its bytes if it cannot be opened again. */
export async function* rewriteFile(
  file: ListedFile,
  options: RewriteOptions,
  cutter: Cutter,
  onRead: (bytes: number) => void,
  chunks?: Chunks,
): Chunks {
  const { format, keepFormat } = options;
  const onWarning: ReadOptions['onWarning'] = (warning) => {
    if (WRITING_WARNINGS.includes(warning.code)) options.onWarning?.(warning);
  };
  const inspected = await inspectFile(file, { ...options, onWarning }, onRead, chunks);
  const { input, context } = inspected;
  if (becomesJsonl(format, keepFormat))
    return warnOfTypes(yield* tableToJsonl(inspected, cutter), format, context);
  if (format !== 'parquet') {
    const pieces = format === 'text' ? rewriteText(input.chunks, cutter) : spliceRecords(inspected, cutter);
    return yield* encodeAgain(pieces, context, keepFormat);
  }
  const ranges = input.ranges ?? (await rangesOf(input.chunks, context.name));
  await input.chunks.return?.();
  yield* (await import('../parquet/rewrite')).rewriteParquet(ranges, cutter, context);
}
