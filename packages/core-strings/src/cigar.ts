/** A run of one kind of column: `=`, `X`, `M`, `I` (a letter of the pattern only) or `D` (of the text only). */
export type CigarRun = [count: number, operation: string];

export function runsOf(cigar: string): CigarRun[] {
  return Array.from(cigar.matchAll(/(\d+)(\D)/g), ([, count, operation]) => [Number(count), operation]);
}

export function columnsIn(runs: CigarRun[], operations: string): number {
  return runs.reduce((sum, [count, operation]) => sum + (operations.includes(operation) ? count : 0), 0);
}

/** Matching columns over all columns, as a percentage. */
export function identityOf(runs: CigarRun[]): number {
  const columns = columnsIn(runs, '=XID');
  return columns === 0 ? 0 : (100 * columnsIn(runs, '=')) / columns;
}
