import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { codeBlocks, ROOT, shell, temporaryFolder } from '@bd-anchors/oracles';
import { expect, test } from 'vitest';

const inFolder = (folder) => readdirSync(path.join(ROOT, folder)).map((name) => `${folder}/${name}`);
const pages = [
  'README.md',
  ...inFolder('docs').filter((file) => file.endsWith('.md')),
  ...inFolder('packages').map((folder) => `${folder}/README.md`),
].map((page) => [page, readFileSync(path.join(ROOT, page), 'utf8')]);

const blocksOf = (text) => codeBlocks(text, ['sh', 'js']);

test.each(pages.filter(([, text]) => blocksOf(text).length > 0))('the examples in %s work', (_page, text) => {
  const blocks = blocksOf(text);
  const folder = temporaryFolder(Object.fromEntries(blocks.map(({ code }, i) => [`${i}.mjs`, code])));
  mkdirSync(`${folder}/node_modules`);
  symlinkSync(`${ROOT}/packages`, `${folder}/node_modules/@bd-anchors`);
  symlinkSync(ROOT, `${folder}/node_modules/bd-anchors`);
  symlinkSync(`${ROOT}/examples`, `${folder}/examples`);
  blocks.forEach(({ language, code, output }, i) => {
    const script = `set -e; ${code.replaceAll('npm start', `npm --prefix "${ROOT}" start`)}`;
    const { status, stdout, stderr } = shell(folder, language === 'js' ? `"$NODE" ${i}.mjs` : script);
    expect(status, code + stderr).toBe(0);
    if (output) expect(stdout).toBe(output);
  });
});

test.each(pages)('the links and paths in %s lead somewhere', (page, text) => {
  const links = [...text.matchAll(/\]\((?!http)([^)#]+)/g)].map((match) =>
    path.join(path.dirname(page), match[1]),
  );
  const paths = [...text.matchAll(/`((?:packages|apps|tooling)\/[^`]+)`/g)].map((match) => match[1]);
  expect([...links, ...paths].filter((file) => !existsSync(path.join(ROOT, file)))).toEqual([]);
});
