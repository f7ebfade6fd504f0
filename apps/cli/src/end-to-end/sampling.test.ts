import { shell, temporaryFolder, tsv } from '@bd-anchors/oracles';
import { expect, test } from 'vitest';

const FILES = {
  t: 'aabaaabcbda',
  'g.fa': '>one\naacaaac\nccg\n>short\nAC\n>two\nACAAA\n',
  '<b>&.txt': 'aabab'.repeat(9),
};
const run = (script) => shell(temporaryFolder(FILES), script);
const positions = (...list) => tsv('record position', ...list.map((position) => `t ${position}`));

test.each([
  ['t --scheme plain --min-length 5', positions(3, 4, 5, 10)],
  ['t --scheme reduced --min-length 5 --reduce 4', positions(0, 1, 2, 3, 4, 5, 6)],
  ['t --scheme reduced --min-length 10', positions(3)],
  ['t --scheme randomized --min-length 11 --reduce 10', positions(0)],
  ['t --min-length 5 --order "dcb\\x61"', positions(2, 6, 7, 9)],
  ['t --scheme minimizer-lex -w 3 -k 3', positions(0, 3, 4, 5, 6)],
  ['t --scheme minimizer-hash -w 1 -k 9', positions(0, 1, 2)],
  ['- --scheme winnowing -w 3 -k 2 --output-format bed < <(printf aaaaaaaa)', tsv('- 2 3', '- 5 6')],
  ['g.fa -l 5 --order acg', tsv('record position', 'one 3', 'one 4', 'one 5', 'two 2')],
])('bda sample %s', (args, stdout) => {
  expect(run(`bda sample ${args}`)).toMatchObject({ status: 0, stdout });
});

test('density compares all schemes, and draws them', () => {
  const [line, ...svg] = run(
    'bda density t --lengths 5 -k 3 --output-format jsonl --plot d.svg && cat d.svg',
  ).stdout.split('\n');
  expect(JSON.parse(line)).toMatchObject({
    minLength: 5,
    w: 3,
    k: 3,
    plain: 0.3636,
    'minimizer-lex': 0.4545,
    '1/l': 0.2,
    '2/l': 0.4,
  });
  for (const name of ['reduced', 'randomized', 'minimizer-hash', 'winnowing', '2/ℓ'])
    expect(svg.join('')).toContain(`>${name}<`);
});

test('a file name stays text in the chart', () => {
  const { stdout } = run('bda density "<b>&.txt" -o /dev/null --plot -');
  expect([stdout.includes('&lt;b&gt;&amp;.txt'), stdout.includes('<b>')]).toEqual([true, false]);
});

test('an index can be built with the order found', () => {
  const { stdout } = run(`
    bda order *.txt -l 4 --output-format jsonl && bda index *.txt -l 4 --order ba -o x.bda && bda info x.bda --json`);
  const [found, info] = stdout.trim().split('\n').map(JSON.parse);
  expect(found).toMatchObject({ order: 'ba', method: 'exhaustive', ordersTried: 2 });
  expect(info).toMatchObject({ order: 'ba', scheme: 'plain', anchors: found.anchors });
});

test.each([
  ['sample t --scheme winnowing -w 0 -k 3', /at least 1/],
  ['sample t --scheme winnowing -w 3', /needs -w and -k/],
  ['sample t --scheme winnowing -l 5', /takes no --min-length/],
  ['sample t --scheme plain -k 5', /takes no -k/],
  ['sample t --scheme reduced -l 5 --reduce 5', /--reduce must be a whole number from 0 to 4/],
  ['sample t -l 5 --order abc', /misses 'd'/],
  ['index t -l 5 --order abc -o x.bda', /misses 'd'/],
  ['density t -k 9', /at most the window length 8/],
  ['density t --plot x -o ./x', /one place/],
  ['density t --plot t', /also an input/],
])('bda %s is refused', (command, message) => {
  expect(run(`bda ${command}`)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});
