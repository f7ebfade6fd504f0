// Files beside the data that describe it, and are wrong once it has changed.
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { type ListedFile, systemPath } from '@bd-anchors/formats/internal';

/** Those of samtools, seqkit, Picard, bwa, bowtie, HISAT2, minimap2, BLAST, DIAMOND and others. */
const SEQUENCE_INDEX =
  /\.((seqkit\.)?fai|fqi|fxi|dict|(chrom\.)?sizes|(64\.)?(amb|ann|bwt|pac|sa)|0123|bwt\.2bit\.64|(rev\.)?\d\.(bt2l?|ebwtl?|ht2l?)|mmi|2bit|ssi|dmnd|(\d\d\.)?[np](al|db|hr|in|js|og|os|ot|sq|tf|to))$/i;
/** Offsets and checksums, which may go with a file of any kind. */
const GENERAL_INDEX = /\.(gzi|tbi|csi|idx|index|crc|md5|sha1|sha256|sha512)$/i;
/** These describe all the files of their folder. Spark and Dask write the first. */
const FOLDER_INDEX = /^(_metadata|(md5|sha\d*)sums?(\.txt)?)$/i;
const DATASET_CARD = /^(readme\.md|dataset_infos?\.json)$/i;
const MAX_CARD_BYTES = 2 ** 24;

/** The names under which tools may index a file: `ref.fa.gz`, `ref.fa` and `ref`. */
function stemsOf(file: string): string[] {
  const unpacked = file.replace(/\.(b?gz|zst)$/i, '');
  return [file, unpacked, unpacked.slice(0, unpacked.length - path.extname(unpacked).length)];
}

/**
 * Gives a test of whether a file is an index of one of the `changed` files. An index of sequences that is
 * named after no file may be of any.
 */
export function staleIndexTest(
  changed: string[],
  unchanged: string[],
  hasChangedSequences: boolean,
): (file: string) => boolean {
  const isIndex = (file: string): boolean => SEQUENCE_INDEX.test(file) || GENERAL_INDEX.test(file);
  const [changedStems, changedFolders] = [
    new Set(changed.flatMap(stemsOf)),
    new Set(changed.map((file) => path.dirname(file))),
  ];
  const unchangedData = unchanged.filter((file) => !isIndex(file));
  const [unchangedFiles, unchangedStems] = [new Set(unchangedData), new Set(unchangedData.flatMap(stemsOf))];
  return (file) => {
    if (FOLDER_INDEX.test(path.basename(file))) return changedFolders.has(path.dirname(file));
    if (!isIndex(file)) return false;
    const isOfSequences = SEQUENCE_INDEX.test(file);
    // Hadoop hides its checksums.
    const shown = path.join(path.dirname(file), path.basename(file).replace(/^\.(?=.*\.crc$)/, ''));
    const stem = shown.replace(isOfSequences ? SEQUENCE_INDEX : GENERAL_INDEX, '');
    if (unchangedFiles.has(stem) || (isOfSequences && !hasChangedSequences)) return false;
    return changedStems.has(stem) || (isOfSequences && !unchangedStems.has(stem));
  };
}

/** Whether a file is the card of a Hugging Face dataset, and states how many rows its splits have. */
export async function statesRowCounts({ path: file, size = Infinity }: ListedFile): Promise<boolean> {
  if (!DATASET_CARD.test(path.basename(file)) || size > MAX_CARD_BYTES) return false;
  return /\bnum_examples"?\s*:/.test(await readFile(systemPath(file), 'latin1'));
}
