// Distinguishes FASTA and FASTQ from prose that happens to start with '>' or '@'.
import type { Verdict } from '../format';

export const PROSE_EXTENSION = /\.(md|markdown|eml)(\.gz|\.zst)?$/i;

/** Sequences hold letters, perhaps with gaps, numbers, or spaces between blocks. They do not hold words. */
export function looksLikeSequence(lines: string[]): boolean {
  const all = lines.join('');
  const marks = all.replace(/[A-Za-z\d*.~\s-]/g, '').length;
  if (marks > all.length / 100) return false;
  const isWord = (block: string): boolean => block.length % 10 !== 0 && /[^ACGTUN\d.-]/i.test(block);
  const isProse = (line: string): boolean =>
    /^[A-Z][a-z]+\.$/.test(line) || line.split(/\s+/).slice(0, -1).some(isWord);
  return lines.filter(isProse).length <= lines.length / 20;
}

/** Short lines of lower-case letters that are not bases pass for a protein, but may be words. */
function mayBeWords(body: string[]): boolean {
  return body.some((line) => /[efijlopqz]/.test(line)) && body.every(({ length }) => length < 40);
}

export function judge(looksRight: boolean, body: string[], fileName: string): Verdict {
  if (!looksRight || PROSE_EXTENSION.test(fileName)) return 'possible';
  return mayBeWords(body) ? 'likely' : 'certain';
}
