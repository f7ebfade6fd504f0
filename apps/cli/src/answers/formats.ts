// The output format of a query: its header, and the lines of each part of an answer.
import { BdError, packStrings } from '@bd-anchors/core-strings';
import { bytewise } from '@bd-anchors/core-strings/internal';
import type { ApproximateOptions } from '@bd-anchors/edit-search';
import { allowsErrors, isApproximate } from '@bd-anchors/edit-search/internal';
import {
  alignedPafLines,
  bedLines,
  blast6Lines,
  type Cell,
  exactPafLines,
  type HitRows,
  inputOfRows,
  type Lines,
  type QueryBatch,
  recordCells,
  type RecordTable,
  SamFormat,
  samHeader,
  type SamHits,
  sizeOf,
  tableLines,
} from '@bd-anchors/formats/internal';
import type { Collection } from '@bd-anchors/shards';
import {
  type Column,
  type Part,
  QUERIES,
  type Query,
  recordTableOf,
  shownColumns,
} from '@bd-anchors/shards/internal';
import { version } from '../../../../package.json';

/** What is asked, and how it is written. It is plain data, so it can be sent to a thread. */
export interface JobSpec {
  query: keyof typeof QUERIES;
  /** The flags, resolved by `optionsOf`. */
  options: ApproximateOptions & { outputFormat: string };
  /** If given, each input gets one line of these totals, in place of its rows. */
  totals?: string[];
}

export interface OutputFormat {
  /** What the search must be given, beside the options, for these lines. */
  needs?: object;
  header?: Iterable<string>;
  /** `inputs` are those of the part. Parts come in order. */
  lines(part: Part, inputs: QueryBatch): Lines | Promise<Lines>;
}

function cellOf({ type }: Column, values: ArrayLike<unknown>, records: RecordTable): Cell {
  if (type === 'integer') return values as Uint32Array | Float64Array;
  if (type === 'strand') return { strands: values as Uint8Array };
  if (type === 'record') return recordCells(values as Uint32Array, records);
  return { strings: packStrings(type === 'string' ? (values as string[]) : Array.from(values, String)) };
}

function tableFormat(query: Query, { options, totals }: JobSpec, records: RecordTable): OutputFormat {
  const format = options.outputFormat as 'tsv' | 'jsonl';
  const columns =
    totals?.map((name) => [name, query.totals.columns[name]] as const) ?? shownColumns(query, options);
  return {
    header: format === 'tsv' ? [`${[query.input, ...columns.map(([name]) => name)].join('\t')}\n`] : [],
    lines: (part, inputs) =>
      tableLines(format, totals ? sizeOf(inputs) : part.record.length, [
        {
          name: query.input,
          cell: { strings: inputs.names, index: totals ? undefined : inputOfRows(part.offsets) },
        },
        ...columns.map(([name, column]) => ({
          name,
          cell: cellOf(column, column.of(part, inputs.offsets), records),
          isNumeral: column.type === 'number',
        })),
      ]),
  };
}

function samFormat(
  index: Collection,
  { options }: JobSpec,
  hitsOf: (part: Part, inputs: QueryBatch) => HitRows,
): OutputFormat {
  const { alphabet } = index.info;
  if (alphabet !== 'dna')
    throw new BdError('BAD_ARGUMENT', `SAM is for dna, and this index holds ${alphabet}; choose paf or tsv`);
  function* records(): Generator<{ name: string; length: number }> {
    for (let record = 0; record < index.info.records; record++)
      yield { name: index.recordName(record), length: index.recordLength(record) };
  }
  // The address of a cluster may hold a secret.
  const command = ['bda', ...process.argv.slice(2)].join(' ').replace(/(?<=--nats[ =])\S+/g, '...');
  const [isCapped, isCircular] = [options.maxHits !== undefined, Boolean(options.circular)];
  const isAligned = isApproximate({ ...options, cigar: false });
  const sam = new SamFormat(recordTableOf(index), { isCapped, isCircular });
  return {
    // An exact hit needs no alignment. With errors and a cap, the primary line is known only from all of a pattern's rows.
    needs: { cigar: isAligned, sorted: true, split: !(isCapped && isAligned) },
    header: samHeader(records(), { version, command }, isCircular),
    lines: (part, inputs) => sam.lines(hitsOf(part, inputs) as SamHits),
  };
}

export function outputFormatOf(index: Collection, spec: JobSpec): OutputFormat {
  const { options } = spec;
  const [query, records, { alphabet }] = [QUERIES[spec.query] as Query, recordTableOf(index), index.info];
  const hitsOf = (part: Part, inputs: QueryBatch): HitRows => {
    const columns = shownColumns(query, options).map(([name, column]) => [
      name,
      column.of(part, inputs.offsets),
    ]);
    return { ...part, ...Object.fromEntries(columns), inputs } as HitRows;
  };
  const format = options.outputFormat;
  if (format === 'sam') return samFormat(index, spec, hitsOf);
  if (format === 'bed')
    return { lines: (part, inputs) => bedLines(hitsOf(part, inputs), records, Boolean(options.circular)) };
  if (format === 'blast6')
    return {
      needs: { cigar: true, affine: true },
      lines: (part, inputs) => blast6Lines(hitsOf(part, inputs), records),
    };
  if (format !== 'paf') return tableFormat(query, spec, records);
  if (!isApproximate(options))
    return { lines: (part, inputs) => exactPafLines(hitsOf(part, inputs), records) };
  const isProse = alphabet === 'prose';
  if (bytewise(alphabet) === 'text' && options.circular && (allowsErrors(options) || isProse))
    throw new BdError(
      'BAD_ARGUMENT',
      'PAF cannot split such a hit in circular text; choose bed, tsv or jsonl',
    );
  const paf = {
    isProse,
    showsEdits: allowsErrors(options),
    showsCigar: Boolean(options.cigar),
    extract: index.extract.bind(index),
  };
  return {
    needs: { cigar: true },
    lines: (part, inputs) => alignedPafLines(hitsOf(part, inputs), records, paf),
  };
}
