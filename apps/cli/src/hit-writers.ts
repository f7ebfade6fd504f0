// The formats in which a hit with errors, or across an origin, is more than a row of cells.
import { BdError } from '@bd-anchors/core-strings';
import { bytewise, columnsIn, runsOf, stringAt } from '@bd-anchors/core-strings/internal';
import type { ApproximateHit, ApproximateOptions } from '@bd-anchors/edit-search';
import { allowsErrors, isApproximate } from '@bd-anchors/edit-search/internal';
import type { HitRow } from '@bd-anchors/formats';
import {
  bedLayout,
  pafLayout,
  samHeader,
  SamLines,
  splitAtOrigin,
  TableWriter,
} from '@bd-anchors/formats/internal';
import type { ApproximatePart, Collection, SplitOptions } from '@bd-anchors/shards';
import { version } from '../../../package.json';
import { type Cells, type Current, LineWriter, pafFields, type RowWriter } from './row-writers';

type Options = ApproximateOptions & SplitOptions & { outputFormat: string };
type AlignedHit = Required<ApproximateHit>;

class CircularBed extends TableWriter<Omit<HitRow, 'pattern'>> {
  constructor(
    private readonly index: Collection,
    private readonly current: Current,
  ) {
    super(bedLayout(() => current.name));
  }

  override add(hit: Omit<HitRow, 'pattern'>): void {
    const length = this.index.recordLength(this.current.record);
    for (let { start, end } = hit; end > 0; start = 0, end -= length)
      super.add({ ...hit, start, end: Math.min(end, length) });
  }
}

class AlignedPaf extends TableWriter<Cells & HitRow> {
  constructor(
    private readonly index: Collection,
    private readonly current: Current,
    options: Options,
  ) {
    const fields = {
      ...pafFields(index, current),
      matches: (row: Cells) => row.matches,
      columns: (row: Cells) => row.columns,
    };
    const tags = {
      ...(allowsErrors(options) && { 'NM:i': (row: Cells) => Number(row.columns) - Number(row.matches) }),
      ...(options.cigar && { 'cg:Z': (row: Cells) => row.cigar }),
    };
    super(pafLayout(fields, tags));
  }

  override add(hit: Cells & HitRow): void {
    const { length, record } = this.current;
    const [whole, recordLength] = [runsOf(String(hit.cigar)), this.index.recordLength(record)];
    const parts =
      hit.end > recordLength
        ? splitAtOrigin(hit.start, whole, recordLength)
        : [{ ...hit, patternStart: 0, patternEnd: length, runs: whole }];
    for (const { start, end, patternStart, patternEnd, runs } of parts) {
      const [queryStart, queryEnd] =
        hit.strand === '+' ? [patternStart, patternEnd] : [length - patternEnd, length - patternStart];
      const [matches, columns] = [columnsIn(runs, '=M'), columnsIn(runs, '=MXID')];
      super.add({ ...hit, start, end, queryStart, queryEnd, matches, columns, cigar: runs.flat().join('') });
    }
  }
}

class Sam extends LineWriter<ApproximatePart> {
  readonly preamble: Iterable<string>;
  #lines!: SamLines;
  /** The distance of the primary line, until that is written. */
  #awaited = -1;

  constructor(
    private readonly index: Collection,
    private readonly current: Current,
    private readonly options: Options,
  ) {
    super();
    function* records(): Generator<{ name: string; length: number }> {
      for (let record = 0; record < index.info.records; record++)
        yield { name: index.recordName(record), length: index.recordLength(record) };
    }
    // The address of a cluster may hold a secret.
    const command = ['bda', ...process.argv.slice(2)].join(' ').replace(/(?<=--nats[ =])\S+/g, '...');
    this.preamble = samHeader(records(), { version, command });
  }

  startInput({ continues, offsets, distance, leastDistance }: ApproximatePart, place: number): void {
    if (continues) return;
    const { batch, name, place: own } = this.current;
    this.#lines = new SamLines({ name, letters: stringAt(batch, own), qualities: batch.qualities?.[own] });
    const listed = distance.subarray(offsets[place], offsets[place + 1]);
    if (listed.length === 0) this.text += this.#lines.unmapped();
    this.#awaited =
      this.options.maxHits === undefined
        ? leastDistance[place]
        : listed.reduce((a, b) => Math.min(a, b), Infinity);
  }

  add(hit: AlignedHit): void {
    const isPrimary = (hit.distance ?? 0) === this.#awaited;
    if (isPrimary) this.#awaited = -1;
    this.text += this.#lines.mapped({
      ...hit,
      recordLength: this.index.recordLength(this.current.record),
      isPrimary,
    });
  }
}

/** What `locate` must search with to write its format, and the writer if that is no plain table. */
export function planHitOutput<Given extends Options>(
  index: Collection,
  given: Given,
): { options: Given; writer?: (current: Current) => RowWriter<ApproximatePart> } {
  const { alphabet } = index.info;
  const format = given.outputFormat;
  const options = { ...given, split: true };
  if (format === 'sam') {
    if (alphabet !== 'dna')
      throw new BdError(
        'BAD_ARGUMENT',
        `SAM is for dna, and this index holds ${alphabet}; choose paf or tsv`,
      );
    // Under a cap, the primary line is known only from all of a pattern's rows.
    return {
      options: { ...given, cigar: true, split: given.maxHits === undefined },
      writer: (current) => new Sam(index, current, given),
    };
  }
  if (format === 'paf' && isApproximate(given)) {
    if (bytewise(alphabet) === 'text' && given.circular && (allowsErrors(given) || alphabet === 'prose'))
      throw new BdError(
        'BAD_ARGUMENT',
        'PAF cannot split such a hit in circular text; choose bed, tsv or jsonl',
      );
    return {
      options: { ...options, cigar: true },
      writer: (current) => new AlignedPaf(index, current, given),
    };
  }
  return {
    options,
    writer: format === 'bed' && given.circular ? (current) => new CircularBed(index, current) : undefined,
  };
}
