import { expect, test } from 'vitest';
import { lostLines } from './compare-reports';

const RELEASED = `// first
interface Options {
    keep?: 'first' | 'none';
    kind: 'a';
}
function count(text: Text): number;
// second
function locate(text: Text): Hit[];
bda index inputs
  --format <format>; auto | fasta; default auto
bda count target
  --quiet
`;

test.each([
  ['a new member', '    kind', '    more?: number;\n    kind'],
  ['a new choice', "'first' | 'none'", "'first' | 'last' | 'none'"],
  ['a second choice', "'a'", "'a' | 'b'"],
  ['a new value of a flag', 'auto | fasta', 'auto | fasta | fastq'],
])('%s loses nothing', (_, from, to) => {
  expect(lostLines(RELEASED, RELEASED.replace(from, to))).toEqual([]);
});

test('a type that was only mentioned may be exported, but not changed', () => {
  const heading = '// Mentioned above, but not exported\n';
  const released = `${heading}type Scheme = 'plain';\n`;
  expect(lostLines(released, `// first\ntype Scheme = 'plain';\n${heading}`)).toEqual([]);
  expect(lostLines(released, `// first\ntype Scheme = number;\n${heading}`)).toHaveLength(1);
});

test.each([
  ['a lost choice', "'first' | 'none'", "'first'", /Options: keep/],
  ['a member that is now required', 'keep?', 'keep', /Options: keep/],
  ['a changed result', '): number', '): bigint', /function count/],
  ['a changed default', 'default auto', 'default fasta', /bda index: --format/],
  [
    'a flag that moved to another command',
    'bda count target\n  --quiet',
    '  --quiet\nbda count target',
    /bda count: --quiet/,
  ],
  [
    'an export that moved to another package',
    'function count(text: Text): number;\n// second',
    '// second\nfunction count(text: Text): number;',
    /first function count/,
  ],
])('%s is found', (_, from, to, lost) => {
  expect(lostLines(RELEASED, RELEASED.replace(from, to))).toEqual([expect.stringMatching(lost)]);
});
