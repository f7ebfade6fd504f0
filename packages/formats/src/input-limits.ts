import { BdError } from '@bd-anchors/core-strings';

/** Sizes past which compressed input and tables are refused, before the memory is taken. */
export const INPUT_LIMITS = Object.freeze({
  /** Below the longest string that JavaScript engines hold. */
  jsonBytes: 500_000_000,
  /** Arrays and objects within one another. */
  nesting: 1000,
  /** The most that zstd's 32-bit decoder takes. */
  zstdWindow: 2 ** 30,
  /** Of a table; and so of a cell. */
  rowBytes: 2 ** 28,
  columns: 2 ** 16,
  /** Of Parquet. */
  pageBytes: 2 ** 30,
  pageValues: 10_000_000,
  parquetFooterBytes: 2 ** 26,
  /** Unpacked, in the parts that are read. */
  workbookBytes: 2 ** 28,
  /** Of Parquet or a workbook that comes through a pipe or compressed, and so must be held whole. */
  heldBytes: 2 ** 30,
});

/** Refuses a `size` above its limit. `what` names the thing counted, as in "bytes in a row". */
export function checkInputLimit(
  limit: keyof typeof INPUT_LIMITS,
  size: number,
  place: string,
  what: string,
  advice: string,
): void {
  if (size <= INPUT_LIMITS[limit]) return;
  const most = INPUT_LIMITS[limit].toLocaleString('en');
  throw new BdError('LIMIT_EXCEEDED', `${place}: more than ${most} ${what}; ${advice}`);
}
