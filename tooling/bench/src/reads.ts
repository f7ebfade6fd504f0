// Reads cut from chrX, and its saved indexes.
import { writeFileSync } from 'node:fs';
import { latin1, mutate, seededRandom } from '@bd-anchors/oracles/texts';
import { chrX, readCorpus } from './corpus';
import { measureBda } from './measure';
import { writeFasta } from './mutated-genome';
import { workFile } from './paths';
import { cutPatterns } from './patterns';

export const READ_LENGTH = 150;

export function writeFastq(name: string, reads: string[]): string {
  writeFileSync(
    workFile(name),
    reads.map((read, i) => `@r${i}\n${read}\n+\n${'I'.repeat(read.length)}\n`).join(''),
  );
  return workFile(name);
}

/** Each has up to so many `edits`. */
export function cutReads(count: number, length = READ_LENGTH, edits = 0): string[] {
  const random = seededRandom(1);
  return cutPatterns(readCorpus('dna'), length, count, 1).map((cut) =>
    edits > 0 ? mutate(latin1(cut), random(edits + 1), 'ACGT', random).join('') : latin1(cut),
  );
}

export function indexChrX(minLength: number): string {
  const index = workFile(`chrX${minLength}.bda`);
  measureBda(['index', writeFasta('chrX', chrX()), '-l', `${minLength}`, '-o', index]);
  return index;
}
