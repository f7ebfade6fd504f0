import { readFileSync } from 'node:fs';
import { hasProgram, lambda, latin1, patternsFrom, shell, temporaryFolder } from '@bd-anchors/oracles';
import { decodeMulti } from '@msgpack/msgpack';
import { expect, test } from 'vitest';

const genome = latin1(lambda());
const patterns = [
  ...patternsFrom(lambda(), 32, 150, 1)
    .map(latin1)
    .filter(({ length }) => length > 4),
  'GAATTC',
].map((pattern) => pattern.toUpperCase());
const FILES = {
  'g.fa': `>left\n${genome.slice(0, 30_000)}\n>right\n${genome.slice(25_000)}\n`,
  'p.fa': patterns.map((pattern, i) => `>${i}\n${pattern}\n`).join(''),
};
const lines = (script) => shell(temporaryFolder(FILES), script).stdout.trim().split('\n').sort();
const BED = 'bda locate g.fa -l 32 -f p.fa --output-format bed';

test.runIf(hasProgram('seqkit'))('hits equal those of seqkit locate', () => {
  const ours = lines(BED);
  expect(ours.length).toBeGreaterThan(100);
  expect(ours).toEqual(lines('seqkit locate --bed -f p.fa g.fa'));
});

test.runIf(hasProgram('bedtools'))('bedtools gets the patterns back from our BED', () => {
  const found = lines(`${BED} > hits.bed; bedtools getfasta -s -nameOnly -tab -fi g.fa -bed hits.bed`);
  expect(found).toHaveLength(lines(BED).length);
  expect(found.map((line) => line.split('\t')[1])).toEqual(found.map((line) => patterns[parseInt(line)]));
});

test('another MessagePack reader walks an index to its end', () => {
  const folder = temporaryFolder(FILES);
  shell(folder, 'bda index g.fa --shard-size 1 -o g.bda');
  const maps = [...decodeMulti(readFileSync(`${folder}/g.bda`))].filter(
    (value) => value.constructor === Object,
  );
  expect(maps).toMatchObject([{ magic: 'bd-anchors' }, { letters: 30_000 }, { letters: 23_502 }]);
});
