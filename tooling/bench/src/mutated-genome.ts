import { writeFileSync } from 'node:fs';
import { seededRandom } from '@bd-anchors/oracles/texts';
import { workFile } from './paths';

const BASES = Buffer.from('ACGT');
const N = 0x4e;

/** A copy of DNA with an edit about every `spacing` letters: eight in ten a substitution, else an indel. N stays. */
export function mutatedCopy(genome: Uint8Array, spacing: number, seed: number): Buffer {
  const random = seededRandom(seed);
  const copy = Buffer.allocUnsafe(2 * genome.length);
  let length = 0;
  for (let at = 0; at < genome.length;) {
    const kept = genome.subarray(at, (at += 1 + random(2 * spacing)));
    copy.set(kept, length);
    length += kept.length;
    if (at >= genome.length || genome[at] === N) continue;
    const kind = random(10);
    if (kind > 0) copy[length++] = BASES[(BASES.indexOf(genome[at]) + 1 + random(3)) % 4];
    if (kind !== 1) at++;
  }
  return copy.subarray(0, length);
}

/** One FASTA record, 60 letters a line. */
export function fastaRecord(name: string, letters: Buffer): Buffer {
  const header = Buffer.from(`>${name}\n`);
  const record = Buffer.alloc(header.length + letters.length + Math.ceil(letters.length / 60), '\n');
  header.copy(record);
  for (let line = 0; 60 * line < letters.length; line++)
    letters.copy(record, header.length + 61 * line, 60 * line, 60 * line + 60);
  return record;
}

export function writeFasta(name: string, letters: Buffer): string {
  writeFileSync(workFile(`${name}.fa`), fastaRecord(name, letters));
  return workFile(`${name}.fa`);
}
