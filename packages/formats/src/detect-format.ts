import { parseObject } from './jsonl';

export const FORMATS = ['fasta', 'fastq', 'lines', 'text', 'jsonl'] as const;
export type Format = (typeof FORMATS)[number];

/** A structured format if the input is one. `resembles` names a format that it may be, when that is in doubt. */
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
  return body.length > 0 ? looksLikeSequence(body) : !lines.some((line) => line.includes(' '));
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

/** Short lines of lower-case letters that are not bases pass for a protein, but may be words. */
function mayBeWords(lines: string[], format: Format): boolean {
  const body = format === 'fasta' ? lines.filter((line) => !/^[>;]/.test(line)) : lines.slice(1, 2);
  return body.some((line) => /[efijlopqz]/.test(line)) && body.every(({ length }) => length < 40);
}

/** A file that opens an object is JSONL if a first line is one, or is too long to tell. */
function detectJson(lines: string[], isWhole: boolean, name: string, field: string): Detection {
  const [first, second] = lines.slice(0, 2).map(parseObject);
  const isCutOff = lines.length === 1 && !isWhole && lines[0].startsWith('{"');
  if (
    second ||
    (first && (field in first || lines.length > 1)) ||
    (isCutOff && !/\.(json|map)$/i.test(name))
  ) {
    return { format: 'jsonl' };
  }
  return lines[0].startsWith('{"') ? { resembles: 'jsonl' } : {};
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
  const decide = (format: Format, looksRight: boolean): Detection => {
    if (named === format) return { format };
    if (!looksRight || PROSE_EXTENSION.test(name)) return { resembles: format };
    return { format, resembles: mayBeWords(lines, format) ? 'text' : undefined };
  };
  if (lines[0]?.startsWith('>')) return decide('fasta', looksLikeFasta(lines));
  if (all[0]?.startsWith('@')) return decide('fastq', looksLikeFastq(all, isWhole));
  if (named === 'jsonl') return { format: named };
  if (all[0]?.startsWith('{')) return detectJson(all, isWhole, name, field);
  return all.length > 0 ? { resembles: named } : { format: named };
}
