// SAM, as in version 1.6 of its specification.
import { BdError, cigarRuns, packStrings, sizeOf, textAt } from '@bd-anchors/core-strings';
import { say } from '@bd-anchors/core-strings/internal';
import { ByteSet } from '../letters/byte-set';
import { type HitRows, recordCells, type RecordTable } from './hit-rows';
import { type Cell, escaped, type Escaping, type Lines, RowWriter } from './row-writer';
import { splitAtOrigin } from './split-at-origin';

const FLAGS = { unmapped: 4, reverse: 16, secondary: 256, supplementary: 2048 };
const QUALITY = { greatest: 60, perError: 20 };
/** Stands for the record of an unmapped read. */
const NO_RECORD = 2 ** 32 - 1;
const STAR = Uint8Array.of(0x2a);
export const MAX_READ_NAME = 254;

const READ_NAMES: Escaping = {
  unsafe: new ByteSet((byte) => byte <= 0x20 || byte >= 0x7f || byte === 0x40),
  least: 1,
  most: MAX_READ_NAME,
  spell: (name) => name.replace(/[^!-?A-~]/g, '_').slice(0, MAX_READ_NAME) || '*',
};

/** Replaces the characters that SAM forbids in a reference name by `_`. */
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
        say`two records would be named ${shown}, which SAM cannot tell apart; index them with ${{ option: 'qualifyNames' }}, or write another format`,
      );
    yield `@SQ\tSN:${shown}\tLN:${length}${isCircular ? '\tTP:circular' : ''}\n`;
  }
  yield `@PG\tID:bda\tPN:bda\tVN:${program.version}\tCL:${program.command.replace(/[^ -~]/g, '?')}\n`;
}

/** Hits for SAM; without distances they are exact. `continues` means that the first read began in the previous part. */
export interface SamHits extends HitRows {
  counts: Float64Array;
  leastDistance?: Float64Array;
  secondDistance?: Float64Array;
  continues?: boolean;
}

/** The columns of a part's lines, with reads and records still as numbers. */
interface SamColumns {
  read: Uint32Array;
  flags: Uint32Array;
  record: Uint32Array;
  position: Uint32Array;
  quality: Uint32Array;
  strands: Uint8Array;
  /** The length of the read, or 0 if it is unmapped. */
  mapped: Uint32Array;
  cigar: string[] | undefined;
}

/** Turns the consecutive parts of an answer into lines. */
export class SamFormat {
  /** The distance that the current read's primary line will have; -1 once that line is written. */
  #pendingPrimaryDistance = -1;
  #writer: RowWriter | undefined;

  /** With errors and a cap, a read's rows must all be in one part. */
  constructor(
    private readonly records: RecordTable,
    private readonly options: { isCapped: boolean; isCircular: boolean },
  ) {}

  lines(hits: SamHits): Lines {
    const { inputs } = hits;
    const whole = this.#columnsOf(hits);
    const columns = this.options.isCircular ? this.#splitAtOrigins(whole) : whole;
    const { read, flags, position, quality, strands, cigar, mapped } = columns;
    const { strings, index } = recordCells(columns.record, {
      ...this.records,
      name: (record) => (record === NO_RECORD ? STAR : this.records.name(record)),
    });
    const unmapped = index[columns.record.indexOf(NO_RECORD)];
    const names = Array.from({ length: sizeOf(strings) }, (_, i) =>
      i === unmapped ? '*' : referenceName(textAt(strings, i)),
    );
    const alignment = cigar ? { strings: packStrings(cigar) } : { index: mapped };
    const [reference, letters]: Cell[] = [
      { strings: packStrings(names), index },
      { sam: 'Letters', strings: inputs, index: read, strands },
    ];
    const qualities: Cell | string = inputs.qualities
      ? {
          sam: 'Qualities',
          strings: { letters: inputs.qualities, offsets: inputs.offsets },
          index: read,
          strands,
        }
      : '*';
    const [samCigar, edits]: Cell[] = [
      { sam: 'Cigar', ...alignment },
      { sam: 'Edits', ...alignment },
    ];
    const name = { strings: escaped(inputs.names, READ_NAMES), index: read };
    const fields = [name, flags, reference, position, quality, samCigar, '*', '0', '0', letters];
    const template: Lines['template'] = [...fields.flatMap((field) => [field, '\t']), qualities, edits];
    if (columns !== whole)
      template.push(
        this.#saTags(columns, [
          letters,
          '\t',
          reference,
          ',',
          position,
          ',',
          { strands },
          ',',
          samCigar,
          ',',
          quality,
          edits,
          '\n',
        ]),
      );
    return { rows: read.length, template: [...template, '\n'] };
  }

  #columnsOf(hits: SamHits): SamColumns {
    const { offsets, distance, counts, inputs } = hits;
    const reads = offsets.length - 1;
    let rows = offsets[reads];
    for (let i = 0; i < reads; i++) rows += Number(offsets[i] === offsets[i + 1]);
    const [read, flags, record, position, quality, mapped] = Array.from(
      { length: 6 },
      () => new Uint32Array(rows),
    );
    const strands = new Uint8Array(rows);
    const cigar = hits.cigar && Array<string>(rows).fill('');
    for (let i = 0, line = 0; i < reads; i++) {
      const least = hits.leastDistance?.[i] ?? 0;
      const second = hits.secondDistance?.[i] ?? (counts[i] > 1 ? 0 : Infinity);
      // The mapping quality is 0 if another site has the same distance.
      const bestQuality = Math.min(QUALITY.greatest, QUALITY.perError * (second - least));
      if (i > 0 || !hits.continues) this.#pendingPrimaryDistance = this.#primaryDistance(hits, i, least);
      if (offsets[i] === offsets[i + 1]) {
        read[line] = i;
        flags[line] = FLAGS.unmapped;
        record[line++] = NO_RECORD;
      }
      for (let row = offsets[i]; row < offsets[i + 1]; row++, line++) {
        const rowDistance = distance ? distance[row] : 0;
        const isPrimary = rowDistance === this.#pendingPrimaryDistance;
        if (isPrimary) this.#pendingPrimaryDistance = -1;
        read[line] = i;
        strands[line] = hits.strand[row];
        flags[line] = FLAGS.reverse * strands[line] + (isPrimary ? 0 : FLAGS.secondary);
        record[line] = hits.record[row];
        position[line] = hits.start[row] + 1;
        quality[line] = rowDistance > least ? 0 : bestQuality;
        mapped[line] = inputs.offsets[i + 1] - inputs.offsets[i];
        if (cigar && hits.cigar) cigar[line] = hits.cigar[row];
      }
    }
    return { read, flags, record, position, quality, strands, mapped, cigar };
  }

  /** The distance of a read's primary line. A cap may have left out the best hit, so the best listed is then used. */
  #primaryDistance({ distance, offsets }: SamHits, read: number, least: number): number {
    if (!this.options.isCapped || !distance) return least;
    return distance.subarray(offsets[read], offsets[read + 1]).reduce((a, b) => Math.min(a, b), Infinity);
  }

  /** What lies beyond the origin of a circular record gets a supplementary line. */
  #splitAtOrigins(whole: SamColumns): SamColumns {
    const clip = (count: number): string => (count > 0 ? `${count}S` : '');
    const parts = (whole.cigar as string[]).flatMap((cigar, line) => {
      const unsplit = { line, position: whole.position[line], cigar, flag: 0 };
      if (cigar === '') return [unsplit];
      return splitAtOrigin(
        unsplit.position - 1,
        cigarRuns(cigar),
        this.records.length(whole.record[line]),
      ).map((part, i) => ({
        line,
        position: part.start + 1,
        cigar:
          clip(part.patternStart) + part.runs.flat().join('') + clip(whole.mapped[line] - part.patternEnd),
        flag: i > 0 ? FLAGS.supplementary : 0,
      }));
    });
    const copied = (column: ArrayLike<number>): Uint32Array =>
      Uint32Array.from(parts, ({ line }) => column[line]);
    return {
      read: copied(whole.read),
      flags: Uint32Array.from(parts, ({ line, flag }) => whole.flags[line] + flag),
      record: copied(whole.record),
      position: Uint32Array.from(parts, ({ position }) => position),
      quality: copied(whole.quality),
      strands: new Uint8Array(copied(whole.strands)),
      mapped: copied(whole.mapped),
      cigar: parts.map(({ cigar }) => cigar),
    };
  }

  /**
   * Builds each line's `SA` tag, which lists the other parts of its hit. `template` formats a part as its letters and a
   * tab, which are discarded, and then the tag's fields, ending with `NM`.
   */
  #saTags({ flags }: SamColumns, template: Lines['template']): Cell {
    const tags = Array<string>(flags.length).fill('');
    if (!flags.some((flag) => flag & FLAGS.supplementary)) return { strings: packStrings(tags) };
    const decoder = new TextDecoder();
    const pieces = (this.#writer ??= new RowWriter()).write({ rows: flags.length, template });
    const parts = [...pieces]
      .flatMap((piece) => decoder.decode(piece).split('\n').slice(0, -1))
      .map((line) => `${line.slice(line.indexOf('\t') + 1).replace('\tNM:i:', ',')};`);
    for (let first = 0, end = 1; first < flags.length; first = end++) {
      while (flags[end] & FLAGS.supplementary) end++;
      for (let line = first; end > first + 1 && line < end; line++)
        tags[line] = `\tSA:Z:${parts.slice(first, line).join('')}${parts.slice(line + 1, end).join('')}`;
    }
    return { strings: packStrings(tags) };
  }
}
