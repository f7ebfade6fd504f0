// The output format of a query: its header, and the lines of each part of an answer.
import { type Alphabet, packStrings, sizeOf, textAt } from '@bd-anchors/core-strings';
import type { ApproximateOptions } from '@bd-anchors/edit-search';
import { allowsErrors, isApproximate, pamOf } from '@bd-anchors/edit-search/internal';
import {
  answerLines,
  hitFormat,
  type HitRows,
  type Lines,
  type QueryBatch,
} from '@bd-anchors/formats/internal';
import { withoutSecrets } from '@bd-anchors/serialization/internal';
import type { Collection, ShowTextOptions } from '@bd-anchors/shards';
import {
  type Column,
  Excerpts,
  type Part,
  partsOf,
  QUERIES,
  type Query,
  recordTableOf,
  shownColumns,
} from '@bd-anchors/shards/internal';
import { version } from '../../../../package.json';

/** The query to run and the form of its output. It is plain data, so it can be sent to a thread. */
export interface JobSpec {
  query: keyof typeof QUERIES;
  /** The flags, resolved by `optionsOf`. */
  options: ApproximateOptions & ShowTextOptions & { outputFormat: string };
  /** If given, each input gets one line with these columns of totals, instead of its rows. */
  totals?: string[];
}

export interface OutputFormat {
  /** Extra search options that this format requires. */
  needs?: object;
  header?: Iterable<string>;
  /** Formats one part of the answer, whose patterns or queries are `inputs`. Parts come in order. */
  lines(part: Part, inputs: QueryBatch): AsyncIterable<Lines>;
}

type RowFormat = Omit<OutputFormat, 'lines'> & {
  lines(rows: Rows, inputs: QueryBatch): Lines | Promise<Lines>;
};

/** The columns of a table. The list of counts by distance becomes the columns `d0`, `d1` and so on. */
function columnsOf(query: Query, { options, totals }: JobSpec, alphabet: Alphabet): [string, Column][] {
  if (!totals) return shownColumns(query, options, alphabet);
  const shown = new Map(shownColumns(query, options, alphabet, 'totals'));
  return totals.flatMap((name): [string, Column][] => {
    const column = shown.get(name);
    if (column?.type !== 'integers') return column ? [[name, column]] : [];
    return Array.from({ length: 1 + (options.edits ?? options.mismatches ?? 0) }, (_, distance) => [
      `d${distance}`,
      {
        type: 'integer',
        of: (...part) => Float64Array.from(column.of(...part) as number[][], (list) => list[distance]),
      },
    ]);
  });
}

/** A part of an answer, with the values of each column under its name. */
type Rows = Part & Record<string, unknown>;

function tableFormat(index: Collection, query: Query, columns: [string, Column][], spec: JobSpec): RowFormat {
  const [format, records] = [spec.options.outputFormat as 'tsv' | 'jsonl', recordTableOf(index)];
  return {
    header: format === 'tsv' ? [`${[query.input, ...columns.map(([name]) => name)].join('\t')}\n`] : [],
    lines: (rows, inputs) =>
      answerLines(
        format,
        { heading: query.input, inputs, offsets: spec.totals ? undefined : rows.offsets },
        columns.map(([name, { type }]) => ({ name, type, values: rows[name] as ArrayLike<unknown> })),
        records,
      ),
  };
}

/** The patterns as their hits are aligned: each guide with its PAM, and then without qualities. */
function withPam(inputs: QueryBatch, options: ApproximateOptions): QueryBatch {
  const pam = pamOf(options);
  if (!pam) return inputs;
  const guides = Array.from({ length: sizeOf(inputs) }, (_, i) => textAt(inputs, i));
  return {
    ...packStrings(guides.map((guide) => (pam.isBefore ? pam.letters + guide : guide + pam.letters))),
    names: inputs.names,
  };
}

/** Returns nothing for TSV and JSONL. */
function fixedFormat(index: Collection, { options }: JobSpec): RowFormat | undefined {
  // The URL of a cluster or an index may contain a secret, which the recorded command line leaves out.
  const command = ['bda', ...process.argv.slice(2).map(withoutSecrets)]
    .join(' ')
    .replace(/(?<=--nats[ =])\S+/g, '...');
  const format = hitFormat(options.outputFormat, {
    alphabet: index.info.alphabet,
    proseFolding: partsOf(index).catalogs.parameters.proseFolding,
    records: recordTableOf(index),
    *listRecords() {
      for (let record = 0; record < index.info.records; record++)
        yield { name: index.recordName(record), length: index.recordLength(record) };
    },
    extract: (record, start, end) => index.extract(record, start, end),
    program: { version, command },
    needsAlignment: isApproximate({ ...options, cigar: false }),
    allowsErrors: allowsErrors(options),
    isCapped: options.maxHits !== undefined,
    isCircular: Boolean(options.circular),
    showsCigar: Boolean(options.cigar),
  });
  return (
    format && {
      ...format,
      lines: (rows, inputs) =>
        format.lines({ ...(rows as unknown as HitRows), inputs: withPam(inputs, options) }),
    }
  );
}

export function outputFormatOf(index: Collection, spec: JobSpec): OutputFormat {
  const [{ options }, query] = [spec, QUERIES[spec.query] as Query];
  const columns = columnsOf(query, spec, index.info.alphabet);
  const format = fixedFormat(index, spec) ?? tableFormat(index, query, columns, spec);
  // The letters of a whole part could outgrow the memory, so they are read here, for a few rows at a time.
  const excerpts = Excerpts.wantedBy(
    partsOf(index),
    options.outputFormat === 'fasta' ? { ...options, showText: 0 } : options,
  );
  const searched = columns.filter(([name]) => name !== 'line' && name !== 'text');
  return {
    header: format.header,
    needs: { ...format.needs, showText: false },
    async *lines(part, inputs) {
      const values = searched.map(
        ([name, column]) => [name, column.of(part, inputs.offsets) as unknown[]] as const,
      );
      const rows = { ...part, ...Object.fromEntries(values) };
      if (!excerpts) return yield await format.lines(rows, inputs);
      for await (const [from, to, shown] of excerpts.inRanges({
        ...Object.fromEntries(values),
        record: part.record,
      })) {
        const offsets = part.offsets.map((offset) => Math.min(Math.max(offset, from), to) - from);
        const some = Object.fromEntries(values.map(([name, column]) => [name, column.slice(from, to)]));
        yield await format.lines({ ...part, ...some, ...shown, offsets }, inputs);
      }
    },
  };
}
