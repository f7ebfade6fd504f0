// Decides from a sample of its files whether a folder holds sequences, rows or text.
import path from 'node:path';
import type { FormatReader } from '../format';
import type { ListedFile } from './walk';

export type Kind = FormatReader['holds'];

/** What a folder mostly holds, and the commonest format of that kind. */
export interface FolderKind {
  kind: Kind;
  format?: FormatReader;
  /** The largest sampled file of rows, and the estimated share of the folder's bytes that is in files of rows. */
  rows?: { file: ListedFile; format: FormatReader; share: number };
}

/** Companion files, such as READMEs and checksums, come with data and say nothing about what a folder holds. */
const COMPANION_NAME = /^(\.|readme|licen[cs]e|citation|md5|sha\d*sum|checksum|manifest)/i;
const COMPANION_SUFFIX =
  /\.(fai|gzi|dict|sizes|amb|ann|bwt|pac|sa|bt2l?|ebwt|mmi|bed|gtf|vcf|sam|bam|bai|cram|crai|tbi|md5|bda)(\.b?gz)?$/i;

export function isCompanion(file: string): boolean {
  return COMPANION_NAME.test(path.basename(file)) || COMPANION_SUFFIX.test(file);
}

/** Spark and Dask write these beside their shards. They are Parquet footers without any rows. */
export function isParquetSummary(file: string): boolean {
  return /^_(common_)?metadata$/.test(path.basename(file));
}

/** The number of files that are sampled, once by count and once by size. */
const DRAWS = 100;

/** Evenly spaced draws, in which each file has a chance in proportion to its weight. */
function draw(files: ListedFile[], weightOf: (file: ListedFile) => number): ListedFile[] {
  const total = files.reduce((sum, file) => sum + weightOf(file), 0);
  const drawn: ListedFile[] = [];
  let passed = 0;
  for (const file of files) {
    passed += weightOf(file);
    while (drawn.length < DRAWS && ((drawn.length + 0.5) * total) / DRAWS < passed) drawn.push(file);
  }
  return drawn;
}

/**
 * Picks the kind for which the share of files plus the share of bytes is greatest. By bytes alone, one test genome
 * would outvote a code base; by files alone, a few notes would outvote a genome. `formatOf` returns undefined for a
 * file that has no vote.
 */
export async function kindOfFolder(
  files: ListedFile[],
  formatOf: (file: ListedFile) => Promise<FormatReader | undefined>,
): Promise<FolderKind> {
  const voters = files.filter((file) => file.size && !isCompanion(file.path) && !isParquetSummary(file.path));
  const formats = new Map<ListedFile, FormatReader | undefined>();
  const shares = new Map<FormatReader, number>();
  const bySize = draw(voters, ({ size = 0 }) => size);
  for (const drawn of [draw(voters, () => 1), bySize]) {
    for (const file of drawn) if (!formats.has(file)) formats.set(file, await formatOf(file));
    const votes = drawn.flatMap((file) => formats.get(file) ?? []);
    for (const format of votes) shares.set(format, (shares.get(format) ?? 0) + 1 / votes.length);
  }
  const shareOf = (kind: Kind): number =>
    [...shares].reduce((sum, [{ holds }, share]) => sum + (holds === kind ? share : 0), 0);
  const [kind] = (['sequences', 'rows', 'text'] as const).toSorted((a, b) => shareOf(b) - shareOf(a));
  const [[format] = []] = [...shares].filter(([{ holds }]) => holds === kind).sort((a, b) => b[1] - a[1]);
  const [file] = [...formats.keys()]
    .filter((sampled) => formats.get(sampled)?.holds === 'rows')
    .sort((a, b) => Number(b.size) - Number(a.size));
  const share = bySize.filter((sampled) => formats.get(sampled)?.holds === 'rows').length / bySize.length;
  const rows = file && { file, format: formats.get(file) as FormatReader, share };
  return format ? { kind, format, rows } : { kind: 'text' };
}
