// PAF, in which every column counts bytes. The mapping quality is 255, for unknown.
import { cigarColumns, cigarRuns, packStrings, stringAt, type ProseFolding } from '@bd-anchors/core-strings';
import { alignmentInBytes } from './byte-alignment';
import { type HitRows, inputOfRows, recordCells, type RecordTable } from './hit-rows';
import { type Lines, tabbedLines } from './row-writer';
import { type AlignedPart, splitAtOrigin } from './split-at-origin';

type PafColumns = Record<
  'input' | 'queryStart' | 'queryEnd' | 'record' | 'start' | 'end' | 'matches' | 'columns',
  Uint32Array
> & {
  strand: Uint8Array;
};

function linesOf({ inputs: { names, offsets } }: HitRows, paf: PafColumns, records: RecordTable): Lines {
  const record = recordCells(paf.record, records);
  const query = [
    { strings: names, index: paf.input },
    paf.input.map((i) => offsets[i + 1] - offsets[i]),
    paf.queryStart,
    paf.queryEnd,
  ];
  const target = [record, record.lengths(), paf.start, paf.end];
  return tabbedLines(paf.input.length, [
    ...query,
    { strands: paf.strand },
    ...target,
    paf.matches,
    paf.columns,
    '255',
  ]);
}

/**
 * Formats exact hits or maximal matches. A hit without `queryStart` and `queryEnd` covers its whole input. In prose the
 * two sides may differ in length: the shorter is the number of matches, and the longer the alignment's length.
 */
export function exactPafLines(
  hits: HitRows & { queryStart?: Uint32Array; queryEnd?: Uint32Array },
  records: RecordTable,
): Lines {
  const { start, end, inputs } = hits;
  const input = inputOfRows(hits.offsets);
  const {
    queryStart = new Uint32Array(input.length),
    queryEnd = input.map((i) => inputs.offsets[i + 1] - inputs.offsets[i]),
  } = hits;
  const [matches, columns] = [Math.min, Math.max].map((choose) =>
    start.map((from, row) => choose(end[row] - from, queryEnd[row] - queryStart[row])),
  );
  return linesOf(hits, { ...hits, input, queryStart, queryEnd, matches, columns }, records);
}

export interface AlignedPafOptions {
  /** Set for prose. */
  proseFolding?: ProseFolding;
  /** Whether to add the tags `NM` and `cg`. */
  showsEdits: boolean;
  showsCigar: boolean;
  /** Gives letters of a record. It is asked only about hits whose letters are not one byte each. */
  extract(record: number, start: number, end: number): Promise<Uint8Array>;
}

/** Formats hits that have alignments. A hit across an origin gets a line for each side. */
export async function alignedPafLines(
  hits: HitRows,
  records: RecordTable,
  options: AlignedPafOptions,
): Promise<Lines> {
  const inputs = inputOfRows(hits.offsets);
  const parts: (AlignedPart & { row: number; length: number })[] = [];
  for (const [row, cigar] of (hits.cigar as string[]).entries()) {
    const [pattern, start, end, runs] = [
      stringAt(hits.inputs, inputs[row]),
      hits.start[row],
      hits.end[row],
      cigarRuns(cigar),
    ];
    const [{ length }, recordLength] = [pattern, records.length(hits.record[row])];
    const isBytewise =
      !options.proseFolding &&
      cigarColumns(runs, '=MXI') === length &&
      cigarColumns(runs, '=MXD') === end - start;
    const whole = { row, length, start, end, patternStart: 0, patternEnd: length, runs };
    // In circular text only exact hits are written, and their letters are the pattern's.
    if (end > recordLength)
      for (const part of splitAtOrigin(start, isBytewise ? runs : [[length, '=']], recordLength))
        parts.push({ ...whole, ...part });
    else if (isBytewise) parts.push(whole);
    else
      parts.push({
        ...whole,
        ...alignmentInBytes(
          runs,
          pattern,
          await options.extract(hits.record[row], start, end),
          options.proseFolding,
        ),
      });
  }
  const column = (valueOf: (part: (typeof parts)[number]) => number): Uint32Array =>
    Uint32Array.from(parts, valueOf);
  const [matches, columns] = ['=M', '=MXID'].map((operations) =>
    column(({ runs }) => cigarColumns(runs, operations)),
  );
  const paf = {
    input: column(({ row }) => inputs[row]),
    queryStart: column(({ row, length, patternStart, patternEnd }) =>
      hits.strand[row] ? length - patternEnd : patternStart,
    ),
    queryEnd: column(({ row, length, patternStart, patternEnd }) =>
      hits.strand[row] ? length - patternStart : patternEnd,
    ),
    strand: new Uint8Array(column(({ row }) => hits.strand[row])),
    record: column(({ row }) => hits.record[row]),
    start: column(({ start }) => start),
    end: column(({ end }) => end),
  };
  const { rows, template } = linesOf(hits, { ...paf, matches, columns }, records);
  const edits = options.showsEdits ? ['\tNM:i:', columns.map((all, i) => all - matches[i])] : [];
  const cigars = options.showsCigar
    ? ['\tcg:Z:', { strings: packStrings(parts.map(({ runs }) => runs.flat().join(''))) }]
    : [];
  return { rows, template: [...template.slice(0, -1), ...edits, ...cigars, '\n'] };
}
