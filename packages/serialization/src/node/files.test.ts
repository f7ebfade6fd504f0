import { lstatSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { BdIndex } from '@bd-anchors/bd-index';
import { codedError, temporaryFolder } from '@bd-anchors/oracles';
import { expect, test } from 'vitest';
import { loadIndex, saveIndex } from '../node';

const index = BdIndex.build('abracadabra', { minLength: 4 });

test('a saved index opens', async () => {
  const folder = temporaryFolder();
  await saveIndex(index, `${folder}/x.bda`);
  expect((await loadIndex(`${folder}/x.bda`)).count('abra')).toBe(2);
  expect(readdirSync(folder)).toEqual(['x.bda']);
});

test('saving through a link replaces what it points to', async () => {
  const folder = temporaryFolder({ real: 'old' });
  symlinkSync('real', `${folder}/link`);
  await saveIndex(index, `${folder}/link`);
  expect(lstatSync(`${folder}/link`).isSymbolicLink()).toBe(true);
  expect((await loadIndex(`${folder}/real`)).info).toEqual(index.info);
});

test.each(['aborted', 'failed'])('a save that is %s leaves the older file, and nothing else', async (way) => {
  const folder = temporaryFolder({ 'x.bda': 'old' });
  const controller = new AbortController();
  const onProgress = () => (way === 'aborted' ? controller.abort() : JSON.parse('{'));
  await expect(
    saveIndex(index, `${folder}/x.bda`, { signal: controller.signal, onProgress }),
  ).rejects.toThrow();
  expect([readdirSync(folder), readFileSync(`${folder}/x.bda`, 'utf8')]).toEqual([['x.bda'], 'old']);
});

test('system errors are coded', async () => {
  const folder = temporaryFolder();
  await expect(loadIndex(`${folder}/none`)).rejects.toThrow(
    codedError('IO_ERROR', /cannot read .*none: no such file/),
  );
  await expect(saveIndex(index, `${folder}/no/x`)).rejects.toThrow(codedError('IO_ERROR', /cannot write/));
});
