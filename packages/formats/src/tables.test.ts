import { checkProperty } from '@bd-anchors/oracles';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hitTable } from './index';
import { TableWriter } from './table-writer';
import { bedLayout, plainLayout } from './tables';

const hit = { pattern: 'p\t1', record: 'r\n\x1b[0m"é\x9b', start: 3, end: 7, strand: '-' };

test.each([
  ['tsv', 'pattern\trecord\tstart\tend\tstrand\np\\t1\tr\\n\\u001b[0m"é\\u009b\t3\t7\t-\n'],
  ['bed', 'r\\n\\u001b[0m"é\\u009b\t3\t7\tp\\t1\t0\t-\n'],
  ['jsonl', '{"pattern":"p\\t1","record":"r\\n\\u001b[0m\\"é\\u009b","start":3,"end":7,"strand":"-"}\n'],
])('no name can break a row of %s', (format, expected) => {
  const table = hitTable(format);
  expect(table.header + table.line(hit)).toBe(expected);
});

test.each(['tsv', 'bed', 'jsonl'])('bytes of %s are its lines', (format) => {
  const name = fc.oneof(
    fc.string({ maxLength: 40 }),
    fc.string({ unit: 'binary' }),
    fc.constant('x'.repeat(200_000)),
  );
  const number = fc.oneof(
    fc.nat(),
    fc.maxSafeInteger(),
    fc.constantFrom(0, 9, 10, 9999, 1e4, 1e8 - 1, 1e8, 1e9, 2 ** 31, 0.5),
  );
  const rows = fc.array(
    fc.record({ pattern: name, record: name, start: number, end: number, strand: name }),
    { maxLength: 3 },
  );
  const layout = format === 'bed' ? bedLayout((row) => row.pattern) : plainLayout(format, Object.keys(hit));
  return checkProperty(100, [rows], (all) => {
    const [writer, { header, line }] = [new TableWriter(layout), hitTable(format)];
    for (const row of all) writer.add(row);
    expect(Buffer.from(writer.take()).equals(Buffer.from(header + all.map(line).join('')))).toBe(true);
  });
});
