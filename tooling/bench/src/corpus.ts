// The benchmark corpus, made from Debian 12 packages. The five texts stand in for the paper's Pizza & Chili
// sets. They hold no line feed or NUL, so that line-based peers can search them.
import { existsSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import type { Alphabet } from '@bd-anchors/core-strings';
import { mutate, seededRandom } from '@bd-anchors/oracles/texts';
import { unpacked } from './debian';
import { cacheFolder } from './paths';

export const TEXTS = ['dna', 'proteins', 'english', 'xml', 'sources'] as const;
export type TextName = (typeof TEXTS)[number];

export function alphabetOf(text: TextName): Alphabet {
  return text === 'dna' ? 'dna' : text === 'proteins' ? 'protein' : 'text';
}

function published(debianPackage: string, file: string): Buffer {
  return readFileSync(path.join(unpacked(debianPackage), 'usr/share', file));
}

/** The upper-case sequences of a FASTA file. */
export function sequences(fasta: Buffer): string[] {
  const records = (fasta[0] === 0x1f ? gunzipSync(fasta) : fasta).toString('latin1').split(/^>.*\n/m);
  return records.slice(1).map((record) => record.replaceAll('\n', '').toUpperCase());
}

function joinFiles(debianPackage: string, folder: string): Buffer {
  const root = path.join(unpacked(debianPackage), folder);
  const paths = readdirSync(root, { recursive: true, encoding: 'utf8' }).map((file) => path.join(root, file));
  return Buffer.concat(
    paths
      .filter((file) => statSync(file).isFile())
      .sort()
      .map((file) => readFileSync(file)),
  );
}

function flatten(bytes: Buffer): Uint8Array {
  return bytes.map((byte) => (byte === 0x0a || byte === 0 ? 0x20 : byte));
}

const RECIPES = {
  'chrX.fa.gz': () => published('smalt-examples', 'doc/smalt/test/data/hs37chrXtrunc.fa.gz'),
  'uniprot.fa.gz': () => published('mmseqs2-examples', 'doc/mmseqs2/example-data/DB.fasta.gz'),
  'uniprot-queries.fa.gz': () => published('mmseqs2-examples', 'doc/mmseqs2/example-data/QUERY.fasta.gz'),
  '16s.fa': () => published('microbiomeutil-data', 'microbiomeutil-data/RESOURCES/rRNA16S.gold.fasta'),
  dna: () => sequences(readCorpus('chrX.fa.gz')).join('').replaceAll('N', ''),
  proteins: () => sequences(readCorpus('uniprot.fa.gz')).join(''),
  english: () => flatten(gunzipSync(published('dict-gcide', 'dictd/gcide.dict.dz'))),
  xml: () => flatten(joinFiles('unicode-cldr-core', 'usr/share/unicode/cldr/common/main')),
  sources: () => flatten(joinFiles('libboost1.74-dev', 'usr/include').subarray(0, 50_000_000)),
};

/** The path of a file of the corpus, which is made if it is missing. */
export function corpusFile(name: keyof typeof RECIPES): string {
  const file = path.join(cacheFolder('corpus'), name);
  if (!existsSync(file)) {
    writeFileSync(`${file}.partial`, RECIPES[name]());
    renameSync(`${file}.partial`, file);
  }
  return file;
}

export function readCorpus(name: keyof typeof RECIPES): Buffer {
  return readFileSync(corpusFile(name));
}

/** With its N gaps. */
export function chrX(): Buffer {
  return Buffer.from(sequences(readCorpus('chrX.fa.gz'))[0], 'latin1');
}

/** Every hundredth 16S gene is a query, and the others are the dictionary. */
export function genes(): { dictionary: string[]; queries: string[] } {
  const all = sequences(readCorpus('16s.fa'));
  return { dictionary: all.filter((_, i) => i % 100 !== 99), queries: all.filter((_, i) => i % 100 === 99) };
}

/** The path of a list of English words, one a line. */
export function wordList(): string {
  return path.join(unpacked('wamerican-huge'), 'usr/share/dict/american-english-huge');
}

export function readWords(): string[] {
  return readFileSync(wordList(), 'utf8').trim().split('\n');
}

/** Each has one or two edits. */
export function misspeltWords(count: number): string[] {
  const [words, random] = [readWords(), seededRandom(1)];
  return Array.from({ length: count }, () =>
    mutate(words[random(words.length)], 1 + random(2), 'abcdefghijklmnopqrstuvwxyz', random).join(''),
  );
}
