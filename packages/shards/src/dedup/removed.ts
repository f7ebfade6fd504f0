// The report of what `dedup` removed. Cuts are logged while the output is written. Their letters and names then come
// from a copy of the records, which was kept when they were first read.
import { bytesOf, concat, GrowingArray } from '@bd-anchors/core-strings/internal';
import type { RecordBatch } from '@bd-anchors/formats';
import type { MarkedRecord } from '@bd-anchors/formats/internal';
import type { Spooled } from '@bd-anchors/repeats/internal';
import { BatchSpool } from './batch-spool';
import { blame, type BlameRules } from './blame';
import type { FileTotals } from './rewriter';

/** `[start, end)` of a record was removed, because `[markStart, markEnd)` was marked. */
type Removal = Record<'record' | 'start' | 'end' | 'markStart' | 'markEnd', number>;

/** A removal, with its record's name and the letters of both spans. */
type Passage = Removal & { name: string; removed: Uint8Array[]; marked: Uint8Array[] };

const REMOVAL_NUMBERS = 5;
const LOGGED_NUMBERS = 2 ** 12 * REMOVAL_NUMBERS;
/** The passages that are held, and searched for their queries, at once. */
const GROUP = { letters: 2 ** 21, passages: 2 ** 13 };
const WRITTEN_CHARACTERS = 2 ** 16;

/** The longest of the marked spans that overlap `[start, end)`, looking from span `first` on. */
function longestMark({ spans }: MarkedRecord, first: number, start: number, end: number): [number, number] {
  let longest: [number, number] = [start, start];
  for (let i = first; spans[i] < end; i += 2)
    if (spans[i + 1] - spans[i] > longest[1] - longest[0]) longest = [spans[i], spans[i + 1]];
  return longest;
}

/** A line of JSONL, in pieces, since the text may be too long for a string. */
function* lineOf(
  file: string,
  { name, start, end, removed }: Passage,
  query?: string | null,
): Generator<string> {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  yield JSON.stringify({ file, record: name, start, end, text: '' }).slice(0, -2);
  for (const [i, piece] of removed.entries())
    yield JSON.stringify(decoder.decode(piece, { stream: i + 1 < removed.length })).slice(1, -1);
  yield query === undefined ? '"}\n' : `","query":${JSON.stringify(query)}}\n`;
}

export class RemovedReport {
  readonly records: BatchSpool;
  readonly queries: BatchSpool;
  readonly #log: Spooled;
  readonly #unlogged = new GrowingArray(Float64Array);

  /** `rules` are given if there are queries to name. */
  constructor(
    spool: () => Spooled,
    private readonly rules?: BlameRules,
  ) {
    [this.records, this.queries, this.#log] = [new BatchSpool(spool()), new BatchSpool(spool()), spool()];
  }

  /** Logs the spans that a record has lost. */
  readonly add = (marked: MarkedRecord, removed: number[]): void => {
    for (let [i, first] = [0, 0]; i < removed.length; i += 2) {
      const [start, end] = [removed[i], removed[i + 1]];
      while (marked.spans[first + 1] <= start) first += 2;
      const mark = this.rules ? longestMark(marked, first, start, end) : [start, start];
      this.#unlogged.append([marked.record, start, end, ...mark]);
      if (this.#unlogged.length >= LOGGED_NUMBERS) this.#log.append(bytesOf(this.#unlogged.take()));
    }
  };

  /** Yields the report as JSONL. `files` are those that were read, in order. */
  async *lines(files: FileTotals[]): AsyncGenerator<string> {
    let [file, firstRecord] = [0, 0];
    for await (const group of this.#groups()) {
      const marked = group.map((passage) => concat(Uint8Array, passage.marked));
      const queries = this.rules && (await blame(marked, this.queries.replay(), this.rules));
      let text = '';
      for (const [i, passage] of group.entries()) {
        while (passage.record >= firstRecord + files[file].records) firstRecord += files[file++].records;
        for (const piece of lineOf(files[file].file, passage, queries && (queries[i] ?? null))) {
          if ((text += piece).length < WRITTEN_CHARACTERS) continue;
          yield text;
          text = '';
        }
      }
      yield text;
    }
  }

  *#removals(): Generator<Removal, undefined> {
    this.#log.append(bytesOf(this.#unlogged.take()));
    for (const piece of this.#log.pieces()) {
      const numbers = new Float64Array(piece.slice().buffer);
      for (let at = 0; at < numbers.length; at += REMOVAL_NUMBERS) {
        const [record, start, end, markStart, markEnd] = numbers.subarray(at, at + REMOVAL_NUMBERS);
        yield { record, start, end, markStart, markEnd };
      }
    }
  }

  /** Reads the records again, and yields the passages in groups. */
  async *#groups(): AsyncGenerator<Passage[]> {
    const gatherer = new PassageGatherer(this.#removals());
    for await (const batch of this.records.replay()) {
      gatherer.add(batch);
      if (gatherer.letters >= GROUP.letters || gatherer.finished.length >= GROUP.passages)
        yield gatherer.take();
    }
    if (gatherer.finished.length > 0) yield gatherer.take();
  }
}

/** Copies the letters of each removal out of the records, which come in pieces. */
class PassageGatherer {
  readonly finished: Passage[] = [];
  /** The letters that have been copied since the last `take`. */
  letters = 0;
  /** The passages of the current record that have begun. */
  readonly #open: Passage[] = [];
  #next: Removal | undefined;
  #current = { record: -1, name: '', position: 0 };

  constructor(private readonly removals: Iterator<Removal, undefined>) {
    this.#next = removals.next().value;
  }

  add({ names, letters, offsets }: RecordBatch): void {
    this.#addPiece(letters.subarray(0, offsets[0]));
    names.forEach((name, i) => {
      this.#current = { record: this.#current.record + 1, name, position: 0 };
      this.#addPiece(letters.subarray(offsets[i], offsets[i + 1]));
    });
  }

  take(): Passage[] {
    this.letters = 0;
    return this.finished.splice(0);
  }

  #addPiece(piece: Uint8Array): void {
    const { record, name, position } = this.#current;
    const end = (this.#current.position += piece.length);
    for (
      ;
      this.#next?.record === record && Math.min(this.#next.start, this.#next.markStart) <= end;
      this.#next = this.removals.next().value
    )
      this.#open.push({ ...this.#next, name, removed: [], marked: [] });
    const copy = (from: number, to: number): Uint8Array => {
      const letters = piece.slice(Math.max(0, from - position), Math.max(0, to - position));
      this.letters += letters.length;
      return letters;
    };
    for (const passage of this.#open) {
      passage.removed.push(copy(passage.start, passage.end));
      passage.marked.push(copy(passage.markStart, passage.markEnd));
    }
    const unfinished = this.#open.findIndex((passage) => Math.max(passage.end, passage.markEnd) > end);
    for (const passage of this.#open.splice(0, unfinished < 0 ? Infinity : unfinished))
      this.finished.push(passage);
  }
}
