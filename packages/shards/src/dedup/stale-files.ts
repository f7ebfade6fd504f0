// Recognizes files that describe the data, such as indexes and checksums, and are wrong once the data has changed.
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { type ListedFile, systemPath } from '@bd-anchors/formats/internal';

/** The index extensions of samtools, seqkit, Picard, bwa, bowtie, HISAT2, minimap2, DIAMOND and others. */
const SEQUENCE_INDEX =
  /\.((seqkit\.)?fai|fqi|fxi|dict|(chrom\.)?sizes|(64\.)?(amb|ann|bwt|pac|sa)|0123|bwt\.2bit\.64|(rev\.)?\d\.(bt2l?|ebwtl?|ht2l?)|mmi|2bit|ssi|dmnd)$/i;
/** Extensions that always mean an aligner's index, whatever the rest of the name is. */
const ALIGNER_INDEX = /\.(bwt|bt2l?|ebwtl?|ht2l?|mmi|dmnd|[np]sq)$/i;
/** BLAST's extensions. One such as `.pdb` counts only if the database's sequence file (`.psq`, `.nsq`) is beside it. */
const BLAST_INDEX = /\.(\d\d\.)?([np])(al|db|hr|in|js|og|os|ot|sq|tf|to)$/;
/** Offsets and checksums, which may go with a file of any kind. */
const GENERAL_INDEX = /\.(gzi|tbi|csi|idx|index|crc|md5|sha1|sha256|sha512)$/i;
/** Files that describe their whole folder. Spark and Dask write `_metadata`. */
const FOLDER_INDEX = /^(_metadata|(md5|sha\d*)sums?(\.txt)?)$/i;
const DATASET_CARD = /^(readme\.md|dataset_infos?\.json)$/i;
const MAX_CARD_BYTES = 2 ** 24;

/** The names under which tools may index a file: `ref.fa.gz`, `ref.fa` and `ref`. */
function stemsOf(file: string): string[] {
  const unpacked = file.replace(/\.(b?gz|zst)$/i, '');
  return [file, unpacked, unpacked.slice(0, unpacked.length - path.extname(unpacked).length)];
}

/**
 * Returns a function that calls a file `stale` if it is an index of one of the `changed` files, and `doubtful` if it is
 * an aligner's index whose name matches no data file.
 */
export function staleIndexTest(
  changed: string[],
  unchanged: string[],
  hasChangedSequences: boolean,
): (file: string) => 'stale' | 'doubtful' | undefined {
  const unchangedFiles = new Set(unchanged);
  const suffixOf = (file: string): RegExp | undefined => {
    const isBlast = ['.$2sq', '.00.$2sq'].some((suffix) =>
      unchangedFiles.has(file.replace(BLAST_INDEX, suffix)),
    );
    return [GENERAL_INDEX, SEQUENCE_INDEX, ...(isBlast ? [BLAST_INDEX] : [])].find((suffix) =>
      suffix.test(file),
    );
  };
  const changedStems = new Set(changed.flatMap(stemsOf));
  const changedFolders = new Set(changed.map((file) => path.dirname(file)));
  const unchangedStems = new Set(unchanged.filter((file) => !suffixOf(file)).flatMap(stemsOf));
  return (file) => {
    if (FOLDER_INDEX.test(path.basename(file)))
      return changedFolders.has(path.dirname(file)) ? 'stale' : undefined;
    const suffix = suffixOf(file);
    if (!suffix || (suffix !== GENERAL_INDEX && !hasChangedSequences)) return undefined;
    // Hadoop names the checksum of `x` `.x.crc`, so the leading dot is dropped.
    const stem = path
      .join(path.dirname(file), path.basename(file).replace(/^\.(?=.*\.crc$)/, ''))
      .replace(suffix, '');
    if (changedStems.has(stem) && !unchangedFiles.has(stem)) return 'stale';
    return ALIGNER_INDEX.test(file) && !unchangedStems.has(stem) ? 'doubtful' : undefined;
  };
}

/** Tells whether a file is the card of a Hugging Face dataset that states row counts, or names its data files. */
export async function readCard({
  path: file,
  size = Infinity,
}: ListedFile): Promise<{ hasCounts: boolean; namesFiles: boolean }> {
  const isCard = DATASET_CARD.test(path.basename(file)) && size <= MAX_CARD_BYTES;
  const text = isCard ? await readFile(systemPath(file), 'latin1') : '';
  return { hasCounts: /\bnum_examples"?\s*:/.test(text), namesFiles: /\bdata_files\s*:/.test(text) };
}
