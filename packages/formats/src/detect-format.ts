import { parseObject } from './jsonl';

export const FORMATS = ['fasta', 'fastq', 'lines', 'text', 'jsonl'] as const;
export type Format = (typeof FORMATS)[number];

/** A structured format if the input is one. Else `resembles` names the one that its first mark suggests. */
interface Detection {
  format?: Format;
  resembles?: Format;
}

const EXTENSIONS: [RegExp, Format][] = [
  [/\.(fa|fasta|fna|faa|ffn|fas)(\.b?gz)?$/i, 'fasta'],
  [/\.(fq|fastq)(\.b?gz)?$/i, 'fastq'],
  [/\.(jsonl|ndjson)(\.gz)?$/i, 'jsonl'],
];
const PROSE_EXTENSION = /\.(md|markdown|eml)(\.gz)?$/i;

/** Sequences hold letters, perhaps with gaps, numbers, or spaces between blocks. They do not hold words. */
function looksLikeSequence(lines: string[]): boolean {
  const all = lines.join('');
  const marks = all.replace(/[A-Za-z\d*.\s-]/g, '').length;
  if (marks > all.length / 100) return false;
  const isWord = (block: string): boolean => block.length % 10 !== 0 && /[^ACGTUN\d.-]/i.test(block);
  const isProse = (line: string): boolean =>
    /^[A-Z][a-z]+\.$/.test(line) || line.split(/\s+/).slice(0, -1).some(isWord);
  return lines.filter(isProse).length <= lines.length / 20;
}

function looksLikeFasta(lines: string[]): boolean {
  const body = lines.filter((line) => !/^[>;]/.test(line)).map((line) => line.split('>')[0]);
  return body.length > 0 ? looksLikeSequence(body) : !lines[0].startsWith('> ');
}

function looksLikeFastq(lines: string[], isWhole: boolean): boolean {
  // Empty reads say nothing, so the first that has letters is judged.
  const separator = lines.findIndex((line, i) => line.startsWith('+') && !lines[i - 1].startsWith('@'));
  const header = lines.findLastIndex((line, i) => i < separator && line.startsWith('@'));
  if (separator >= 0) return looksLikeSequence(lines.slice(header + 1, separator));
  // The first read is longer than the head, or the file is cut short within it.
  const body = lines.slice(1);
  return body.length > 0 && body.every((line) => (isWhole ? /^[ACGTUN]+$/i : /^[A-Z]+$/i).test(line));
}

function looksLikeJsonl(lines: string[], isWhole: boolean, field: string): boolean {
  if (lines.length === 1 && !isWhole) return lines[0].includes(`${JSON.stringify(field)}:`);
  const first = parseObject(lines[0]);
  return first !== undefined && (field in first || (lines.length > 1 && lines[1].startsWith('{')));
}

/** Tells the format from the first bytes. The name only settles doubts. `isWhole`: there are no more bytes. */
export function detectFormat(head: Uint8Array, isWhole: boolean, name: string, field: string): Detection {
  const named = EXTENSIONS.find(([extension]) => extension.test(name))?.[1];
  const all = new TextDecoder()
    .decode(head)
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter((line) => line !== '');
  const lines = all.slice(
    Math.max(
      0,
      all.findIndex((line) => !line.startsWith(';')),
    ),
  );
  const decide = (format: Format, looksRight: boolean): Detection =>
    named === format || (looksRight && !PROSE_EXTENSION.test(name)) ? { format } : { resembles: format };
  if (lines[0]?.startsWith('>')) return decide('fasta', looksLikeFasta(lines));
  if (all[0]?.startsWith('@')) return decide('fastq', looksLikeFastq(all, isWhole));
  if (named === 'jsonl' || (all[0]?.startsWith('{') && looksLikeJsonl(all, isWhole, field)))
    return { format: 'jsonl' };
  return all.length > 0 ? { resembles: named } : { format: named };
}
