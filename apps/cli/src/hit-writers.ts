// The formats in which a hit with errors, or across an origin, is more than a row of cells.
import { BdError } from '@bd-anchors/core-strings';
import { bytewise, columnsIn, runsOf, stringAt } from '@bd-anchors/core-strings/internal';
import type { ApproximateHit, ApproximateOptions } from '@bd-anchors/edit-search';
import { allowsErrors, isApproximate } from '@bd-anchors/edit-search/internal';
import type { HitRow } from '@bd-anchors/formats';
import {
  alignmentInBytes,
  bedLayout,
  mappingQuality,
  MAX_READ_NAME,
  pafLayout,
  samHeader,
  SamLines,
  splitAtOrigin,
  TableWriter,
} from '@bd-anchors/formats/internal';
import type { ApproximatePart, Collection, SplitOptions } from '@bd-anchors/shards';
import { version } from '../../../package.json';
import type { Reporter } from './reporter';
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

class AlignedPaf implements RowWriter<ApproximatePart> {
  readonly #table: TableWriter<Cells & HitRow>;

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
    this.#table = new TableWriter(pafLayout(fields, tags));
  }

  get isFull(): boolean {
    return this.#table.isFull;
  }

  take(): Uint8Array {
    return this.#table.take();
  }

  /** Waits only for a hit whose letters are not one byte each, since PAF counts bytes. */
  add(hit: Cells & HitRow): Promise<void> | undefined {
    const { batch, place, length, record } = this.current;
    const [runs, recordLength] = [runsOf(String(hit.cigar)), this.index.recordLength(record)];
    const isProse = this.index.info.alphabet === 'prose';
    const isBytewise =
      !isProse && columnsIn(runs, '=MXI') === length && columnsIn(runs, '=MXD') === hit.end - hit.start;
    if (isBytewise) {
      const whole = { ...hit, patternStart: 0, patternEnd: length, runs };
      return void this.#addParts(
        hit,
        hit.end > recordLength ? splitAtOrigin(hit.start, runs, recordLength) : [whole],
      );
    }
    // In circular text only exact hits are written, and their letters are the pattern's.
    const pattern = stringAt(batch, place);
    if (hit.end > recordLength)
      return void this.#addParts(hit, splitAtOrigin(hit.start, [[length, '=']], recordLength));
    return this.index
      .extract(record, hit.start, hit.end)
      .then((letters) =>
        this.#addParts(hit, [{ ...hit, ...alignmentInBytes(runs, pattern, letters, isProse) }]),
      );
  }

  #addParts(hit: Cells & HitRow, parts: ReturnType<typeof splitAtOrigin>): void {
    const { length } = this.current;
    for (const { start, end, patternStart, patternEnd, runs } of parts) {
      const [queryStart, queryEnd] =
        hit.strand === '+' ? [patternStart, patternEnd] : [length - patternEnd, length - patternStart];
      const [matches, columns] = [columnsIn(runs, '=M'), columnsIn(runs, '=MXID')];
      this.#table.add({
        ...hit,
        start,
        end,
        queryStart,
        queryEnd,
        matches,
        columns,
        cigar: runs.flat().join(''),
      });
    }
  }
}

class Sam extends LineWriter<ApproximatePart> {
  readonly preamble: Iterable<string>;
  #lines!: SamLines;
  /** The distance of the primary line, until that is written. */
  #awaited = -1;
  /** The least two distances among all the hits of the read. */
  #nearest: [least: number, second: number] = [0, 0];

  constructor(
    private readonly index: Collection,
    private readonly current: Current,
    private readonly options: Options,
    private readonly reporter: Reporter,
  ) {
    super();
    function* records(): Generator<{ name: string; length: number }> {
      for (let record = 0; record < index.info.records; record++)
        yield { name: index.recordName(record), length: index.recordLength(record) };
    }
    // The address of a cluster may hold a secret.
    const command = ['bda', ...process.argv.slice(2)].join(' ').replace(/(?<=--nats[ =])\S+/g, '...');
    this.preamble = samHeader(records(), { version, command }, Boolean(options.circular));
  }

  startInput(
    { continues, offsets, distance, leastDistance, secondDistance }: ApproximatePart,
    place: number,
  ): void {
    if (continues) return;
    const { batch, name, place: own } = this.current;
    this.#lines = new SamLines({ name, letters: stringAt(batch, own), qualities: batch.qualities?.[own] });
    this.#nearest = [leastDistance[place], secondDistance[place]];
    if (name.length > MAX_READ_NAME) {
      const message = `the name of read ${name.slice(0, 40)}… is cut to the ${MAX_READ_NAME} characters that SAM allows`;
      this.reporter.warnOfEach({ code: 'LONG_NAME', message }, `${name.slice(0, 40)}…`, 'reads');
    }
    const listed = distance.subarray(offsets[place], offsets[place + 1]);
    if (listed.length === 0) this.text += this.#lines.unmapped();
    this.#awaited =
      this.options.maxHits === undefined
        ? leastDistance[place]
        : listed.reduce((a, b) => Math.min(a, b), Infinity);
  }

  add(hit: AlignedHit): void {
    const distance = hit.distance ?? 0;
    const isPrimary = distance === this.#awaited;
    if (isPrimary) this.#awaited = -1;
    this.text += this.#lines.mapped({
      ...hit,
      recordLength: this.index.recordLength(this.current.record),
      isPrimary,
      quality: mappingQuality(distance, ...this.#nearest),
    });
  }
}

/** What `locate` must search with to write its format, and the writer if that is no plain table. */
export function planHitOutput<Given extends Options>(
  index: Collection,
  given: Given,
  reporter: Reporter,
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
      writer: (current) => new Sam(index, current, given, reporter),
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
