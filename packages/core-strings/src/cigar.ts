/** A run of one kind of column: `=`, `X`, `M`, `I` (a letter of the pattern only) or `D` (of the text only). */
export type CigarRun = [count: number, operation: string];

/** The runs of a CIGAR string, such as `[[3, '='], [1, 'X']]` for `3=1X`. */
export function cigarRuns(cigar: string): CigarRun[] {
  return Array.from(cigar.matchAll(/(\d+)(\D)/g), ([, count, operation]) => [Number(count), operation]);
}

/** The number of columns in the runs whose operation is one of the characters of `operations`. */
export function cigarColumns(runs: CigarRun[], operations: string): number {
  return runs.reduce((sum, [count, operation]) => sum + (operations.includes(operation) ? count : 0), 0);
}

/** The columns that match (`=`), as a percentage of all `=`, `X`, `I` and `D` columns. It is 0 if there are none. */
export function cigarIdentity(runs: CigarRun[]): number {
  const columns = cigarColumns(runs, '=XID');
  return columns === 0 ? 0 : (100 * cigarColumns(runs, '=')) / columns;
}
