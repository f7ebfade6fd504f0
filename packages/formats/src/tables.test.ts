import { expect, test } from 'vitest';
import { hitTable } from './index';

const hit = { pattern: 'p\t1', record: 'r\n\x1b[0m"é\x9b', start: 3, end: 7, strand: '-' };

test.each([
  ['tsv', 'pattern\trecord\tstart\tend\tstrand\np\\t1\tr\\n\\u001b[0m"é\\u009b\t3\t7\t-\n'],
  ['bed', 'r\\n\\u001b[0m"é\\u009b\t3\t7\tp\\t1\t0\t-\n'],
  ['jsonl', '{"pattern":"p\\t1","record":"r\\n\\u001b[0m\\"é\\u009b","start":3,"end":7,"strand":"-"}\n'],
])('no name can break a row of %s', (format, expected) => {
  const table = hitTable(format);
  expect(table.header + table.line(hit)).toBe(expected);
});
