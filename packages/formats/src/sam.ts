// SAM, as in version 1.6 of its specification.
import { BdError, foldLetters, reverseComplement } from '@bd-anchors/core-strings';
import { runsOf } from '@bd-anchors/core-strings/internal';
import { type AlignedPart, splitAtOrigin } from './split-at-origin';

const FLAGS = { unmapped: 4, reverse: 16, secondary: 256, supplementary: 2048 };
const QUALITY = { greatest: 60, perError: 20 };
export const MAX_READ_NAME = 254;
const decoder = new TextDecoder('latin1');

export interface SamRead {
  name: string;
  letters: Uint8Array;
  qualities?: string;
}

export interface SamHit {
  record: string;
  recordLength: number;
  start: number;
  strand: '+' | '-';
  cigar: string;
  isPrimary: boolean;
  quality: number;
}

/** The mapping quality of a hit, from the least two distances among all the hits of its read. It is 0 if another is as near. */
export function mappingQuality(distance: number, least: number, second: number): number {
  return distance > least ? 0 : Math.min(QUALITY.greatest, QUALITY.perError * (second - least));
}

/** What SAM does not allow in a name becomes `_`. */
function referenceName(name: string): string {
  return name.replace(/[^!-~]|[\\,"'`()[\]{}<>]|^[*=]/g, '_') || '_';
}

/** The lines of the header. Empty records, which SAM cannot list, have no hits. */
export function* samHeader(
  records: Iterable<{ name: string; length: number }>,
  program: { version: string; command: string },
  isCircular: boolean,
): Generator<string> {
  const seen = new Set<string>();
  yield '@HD\tVN:1.6\tSO:unsorted\tGO:query\n';
  for (const { name, length } of records) {
    if (length === 0) continue;
    const shown = referenceName(name);
    if (seen.size === seen.add(shown).size)
      throw new BdError(
        'BAD_ARGUMENT',
        `two records would be named ${shown}, which SAM cannot tell apart; index them with --qualify-names, or write another format`,
      );
    yield `@SQ\tSN:${shown}\tLN:${length}${isCircular ? '\tTP:circular' : ''}\n`;
  }
  yield `@PG\tID:bda\tPN:bda\tVN:${program.version}\tCL:${program.command.replace(/[^ -~]/g, '?')}\n`;
}

/** The CIGAR, with `M` for every column without a gap, and NM, in which an N and a degenerate match count as differences. */
function describe(
  { runs, patternStart, patternEnd }: AlignedPart,
  sequence: string,
): { cigar: string; differences: number } {
  const clip = (count: number): string => (count > 0 ? `${count}S` : '');
  let [cigar, aligned, differences, at] = [clip(patternStart), 0, 0, patternStart];
  for (const [count, operation] of runs) {
    differences += operation === '=' ? sequence.slice(at, at + count).split('N').length - 1 : count;
    if (operation !== 'D') at += count;
    if (operation === 'I' || operation === 'D')
      [cigar, aligned] = [cigar + (aligned ? `${aligned}M` : '') + count + operation, 0];
    else aligned += count;
  }
  return { cigar: cigar + (aligned ? `${aligned}M` : '') + clip(sequence.length - patternEnd), differences };
}

/** Writes the lines of one read. */
export class SamLines {
  readonly #name: string;
  readonly #fields: Partial<Record<'+' | '-', [sequence: string, qualities: string]>> = {};

  constructor(private readonly read: SamRead) {
    this.#name = read.name.replace(/[^!-?A-~]/g, '_').slice(0, MAX_READ_NAME) || '*';
  }

  unmapped(): string {
    return `${this.#name}\t${FLAGS.unmapped}\t*\t0\t0\t*\t*\t0\t0\t${this.#onStrand('+').join('\t')}\n`;
  }

  /** What lies beyond the origin of a circular record gets a supplementary line, and each part names the other in `SA`. */
  mapped({ record, recordLength, start, strand, cigar, isPrimary, quality }: SamHit): string {
    const [sequence, qualities] = this.#onStrand(strand);
    const flags = (strand === '-' ? FLAGS.reverse : 0) + (isPrimary ? 0 : FLAGS.secondary);
    const reference = referenceName(record);
    const parts = splitAtOrigin(start, runsOf(cigar), recordLength).map((part) => ({
      position: part.start + 1,
      ...describe(part, sequence),
    }));
    const lines = parts.map((own, i) => {
      const others = parts
        .filter((part) => part !== own)
        .map(
          (part) => `${reference},${part.position},${strand},${part.cigar},${quality},${part.differences};`,
        );
      const tags = `NM:i:${own.differences}${others.length > 0 ? `\tSA:Z:${others.join('')}` : ''}`;
      const alignment = `${reference}\t${own.position}\t${quality}\t${own.cigar}`;
      return `${this.#name}\t${flags + (i > 0 ? FLAGS.supplementary : 0)}\t${alignment}\t*\t0\t0\t${sequence}\t${qualities}\t${tags}\n`;
    });
    return lines.join('');
  }

  #onStrand(strand: '+' | '-'): [sequence: string, qualities: string] {
    if (this.#fields[strand]) return this.#fields[strand];
    const { letters, qualities = '' } = this.read;
    const sequence = decoder
      .decode(strand === '-' ? reverseComplement(letters) : foldLetters(letters, 'dna'))
      .replace(/[^ACGTRYKMSWBDHV]/g, 'N');
    // Letters may have been dropped.
    const known = qualities.length === letters.length && !/[^!-~]/.test(qualities) ? qualities : '';
    return (this.#fields[strand] = [
      sequence || '*',
      (strand === '-' ? [...known].reverse().join('') : known) || '*',
    ]);
  }
}
