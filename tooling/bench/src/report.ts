export type Row = Record<string, string | number>;

/** Three significant digits, or all of a whole number. */
function figure(value: number): string {
  if (Number.isInteger(value) || value >= 1000) return Math.round(value).toLocaleString('en');
  return value.toPrecision(3);
}

/** Prints a Markdown table whose columns are the rows' keys. */
export function printTable(title: string, rows: Row[]): void {
  const columns = Object.keys(rows[0]);
  const cells = rows.map((row) =>
    Object.values(row).map((value) => (typeof value === 'number' ? figure(value) : value)),
  );
  const widths = columns.map((column, i) => Math.max(3, column.length, ...cells.map((row) => row[i].length)));
  const line = (row: string[]): string => `| ${row.map((cell, i) => cell.padEnd(widths[i])).join(' | ')} |`;
  const rule = widths.map((width) => '-'.repeat(width));
  console.log([`\n### ${title}\n`, ...[columns, rule, ...cells].map(line)].join('\n'));
}
