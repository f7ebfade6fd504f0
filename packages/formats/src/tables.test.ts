import { packStrings } from '@bd-anchors/core-strings';
import { checkProperty } from '@bd-anchors/oracles';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hitTable } from './index';
import { ESCAPINGS, RowWriter, tabbedLines, tableLines } from './writers/row-writer';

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
    fc.constantFrom(0, 9, 10, 99, 100, 9999, 1e4, 1e8 - 1, 1e8, 1e9, 2 ** 32 - 1),
  );
  const hits = fc.record({
    ...{ pattern: name, record: name, start: number, end: fc.oneof(number, fc.maxSafeNat()) },
    strand: fc.constantFrom('+', '-'),
  });
  const writer = new RowWriter();
  return checkProperty(100, [fc.array(hits, { maxLength: 8 })], (all) => {
    const [pattern, record] = ['pattern', 'record'].map((key) => ({
      strings: packStrings(all.map((row) => row[key])),
    }));
    const [start, end] = [
      Uint32Array.from(all, (row) => row.start),
      Float64Array.from(all, (row) => row.end),
    ];
    const strand = { strands: Uint8Array.from(all, (row) => Number(row.strand === '-')) };
    const lines =
      format === 'bed'
        ? tabbedLines(all.length, [record, start, end, pattern, '0', strand], ESCAPINGS.bed)
        : tableLines(
            format,
            all.length,
            Object.entries({ pattern, record, start, end, strand }).map(([name, cell]) => ({ name, cell })),
          );
    expect(
      Buffer.concat([...writer.write(lines)]).equals(Buffer.from(all.map(hitTable(format).line).join(''))),
    ).toBe(true);
  });
});
