import { shell, temporaryFolder } from '@bd-anchors/oracles';
import { expect, test } from 'vitest';
import { excluder } from './globs';

const NAMES = [
  'x.txt',
  'k.txt',
  '!.txt',
  'a (1).txt',
  'a 1.txt',
  'a(1).txt',
  'a1.txt',
  'a+b',
  'aab',
  'a|b',
  '#1',
  '[x].txt',
  's09',
  's10',
  '.h.txt',
  '"q"',
];

test.each([
  '[!x].txt',
  '[^x].txt',
  '* (1).txt',
  '*(1).txt',
  'a+b',
  'a|b',
  '#*',
  '[x].txt',
  '[[:digit:]]*',
  '*[[:digit:]]',
  's{08..10}',
  '*.{txt,o}',
  '!*',
  '"*',
  '???',
])('the glob %s matches what it does in bash', async (glob) => {
  const folder = temporaryFolder(Object.fromEntries(NAMES.map((name) => [name, ''])));
  const escaped = glob.replace(/[ ()|#"]/g, '\\$&');
  const { stdout } = shell(
    folder,
    `shopt -s dotglob nullglob; for name in ${escaped}; do [ ! -e "$name" ] || echo "$name"; done`,
  );
  const isExcluded = await excluder([glob]);
  expect(NAMES.filter((name) => isExcluded(name, [], false)).sort()).toEqual(
    stdout.split('\n').slice(0, -1).sort(),
  );
});
