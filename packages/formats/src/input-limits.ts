import { BdError } from '@bd-anchors/core-strings';

/** Limits on compressed input and tables. Larger input is refused before the memory is allocated. */
export const INPUT_LIMITS = Object.freeze({
  /** The bytes in one JSON record. This is below the longest string that JavaScript engines hold. */
  jsonBytes: 500_000_000,
  /** The depth of nested arrays, objects or XML elements. */
  nesting: 1000,
  /** The largest window that zstd's 32-bit decoder takes. */
  zstdWindow: 2 ** 30,
  /** The bytes in a row of a table, and so also in a cell. */
  rowBytes: 2 ** 28,
  columns: 2 ** 16,
  /** The bytes in a Parquet page. */
  pageBytes: 2 ** 30,
  pageValues: 10_000_000,
  parquetFooterBytes: 2 ** 26,
  /** The unpacked bytes in the parts of a workbook that are read. */
  workbookBytes: 2 ** 28,
  /** The bytes of a Parquet file or a workbook that is piped or compressed, and so must be held in memory. */
  heldBytes: 2 ** 30,
});

/** Refuses a `size` above its limit. `what` names the thing counted, as in "bytes in a row". */
export function checkInputLimit(
  limit: keyof typeof INPUT_LIMITS,
  size: number,
  location: string,
  what: string,
  advice: string,
): void {
  if (size <= INPUT_LIMITS[limit]) return;
  const most = INPUT_LIMITS[limit].toLocaleString('en');
  throw new BdError('LIMIT_EXCEEDED', `${location}: more than ${most} ${what}; ${advice}`);
}
