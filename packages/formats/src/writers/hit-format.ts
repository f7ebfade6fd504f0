// Chooses the writer for an output format that has fixed columns: BED, PAF, SAM, FASTA or blast6.
import { type Alphabet, BdError, type ProseFolding } from '@bd-anchors/core-strings';
import { bytewise } from '@bd-anchors/core-strings/internal';
import { bedLines } from './bed';
import { blast6Lines } from './blast6';
import { fastaLines } from './fasta';
import type { HitRows, RecordTable } from './hit-rows';
import { alignedPafLines, exactPafLines } from './paf';
import type { Lines } from './row-writer';
import { SamFormat, samHeader, type SamHits } from './sam';

/** What the writers need to know of the text and of the search. */
export interface HitSettings {
  alphabet: Alphabet;
  proseFolding?: ProseFolding;
  records: RecordTable;
  /** Every record, for SAM's header. */
  listRecords(): Iterable<{ name: string; length: number }>;
  extract(record: number, start: number, end: number): Promise<Uint8Array>;
  /** The program that writes, for SAM's header. */
  program: { version: string; command: string };
  /** Whether hits need an alignment: they may have errors, match IUPAC codes, or cross an origin. */
  needsAlignment: boolean;
  allowsErrors: boolean;
  /** Whether `maxHits` limits the rows of a pattern. */
  isCapped: boolean;
  isCircular: boolean;
  showsCigar: boolean;
}

export interface HitFormat {
  /** Options that the search must be given, so that its rows have all that these lines show. */
  needs?: object;
  header?: Iterable<string>;
  /** Formats one part of the answer. Parts must be passed in order. */
  lines(hits: HitRows): Lines | Promise<Lines>;
}

function samFormat(settings: HitSettings): HitFormat {
  const { alphabet, needsAlignment, isCapped, isCircular } = settings;
  if (alphabet !== 'dna')
    throw new BdError('BAD_ARGUMENT', `SAM is for dna, and this index holds ${alphabet}; choose paf or tsv`);
  const sam = new SamFormat(settings.records, { isCapped, isCircular });
  return {
    // With errors and a cap, the primary line is known only from all of a pattern's rows, so those must not be split.
    needs: { cigar: needsAlignment, sorted: true, split: !(isCapped && needsAlignment) },
    header: samHeader(settings.listRecords(), settings.program, isCircular),
    lines: (hits) => sam.lines(hits as SamHits),
  };
}

function pafFormat(settings: HitSettings): HitFormat {
  const { alphabet, records, allowsErrors, showsCigar, extract } = settings;
  if (!settings.needsAlignment && !showsCigar) return { lines: (hits) => exactPafLines(hits, records) };
  const isProse = alphabet === 'prose';
  if (bytewise(alphabet) === 'text' && settings.isCircular && (allowsErrors || isProse))
    throw new BdError(
      'BAD_ARGUMENT',
      'PAF cannot split such a hit in circular text; choose bed, tsv or jsonl',
    );
  const paf = { proseFolding: settings.proseFolding, showsEdits: allowsErrors, showsCigar, extract };
  return { needs: { cigar: true }, lines: (hits) => alignedPafLines(hits, records, paf) };
}

/** Returns nothing for TSV and JSONL, whose columns are those of the query. */
export function hitFormat(format: string, settings: HitSettings): HitFormat | undefined {
  const { records, isCircular } = settings;
  if (format === 'sam') return samFormat(settings);
  if (format === 'paf') return pafFormat(settings);
  if (format === 'bed') return { lines: (hits) => bedLines(hits, records, isCircular) };
  if (format === 'fasta') return { lines: (hits) => fastaLines(hits, records) };
  if (format === 'blast6')
    return { needs: { cigar: true, affine: true }, lines: (hits) => blast6Lines(hits, records) };
  return undefined;
}
