import { Doubt, HIT_WORDS } from '../generated/kernel';
import type { KernelInstance } from '../kernel';
import type { Strand } from './strands';
import type { Stretches } from './stretches';
import type { HitTally } from './tally';

/** How many end positions are examined at first, when looking back for the start of a run of equal distances. */
const FIRST_LOOK = 64;

interface DoubtfulHit {
  number: number;
  start: number;
  end: number;
  distance: number;
  doubt: Doubt;
}

/** Runs the kernel on stretches, settles its doubtful hits, and passes the hits to the tally. */
export class HitVerifier {
  readonly #doubtful: DoubtfulHit[] = [];

  constructor(
    private readonly kernel: KernelInstance,
    readonly stretches: Stretches,
    private readonly strands: (Strand | undefined)[],
    private readonly tally: HitTally,
  ) {
    kernel.host.takeHits = (count) => this.#take(count);
  }

  /** Loads the current record's end positions `(from, to]` a stretch at a time, and runs `search` on each stretch. */
  visit(from: number, to: number, search: () => void, patternBytes?: number): void {
    const { stretches } = this;
    // An attempt that lacked a page may have left some.
    this.#doubtful.length = 0;
    for (; from < to; from += stretches.maxEnds) {
      stretches.load(from, Math.min(from + stretches.maxEnds, to), patternBytes);
      search();
      this.kernel.exports.flushHits(stretches.state.at);
      for (let hit; (hit = this.#doubtful.pop());)
        if (this.#isConfirmed(hit)) this.#add(hit.number, hit.start, hit.end, hit.distance);
    }
  }

  /** Tries a strand at every end position of the stretch. */
  sweep({ state }: Strand): void {
    const [{ exports }, stretch] = [this.kernel, this.stretches.state];
    // The keys of a guide's last sites lie beyond the end of their record.
    const beyond = state.pam ? state.length + state.keyShift : 0;
    if (stretch.allowsEdits) exports.sweepEdits(stretch.at, state.at, stretch.from, stretch.to + beyond);
    else if (state.limit >= 0) exports.sweepWindows(stretch.at, state.at);
  }

  #take(count: number): void {
    const { stretches } = this;
    const words = this.kernel.heap.allWords;
    for (let at = stretches.state.hits / 4, last = at + HIT_WORDS * count; at < last; at += HIT_WORDS) {
      const start = stretches.offsetOf(words[at + 1]);
      const end = stretches.offsetOf(words[at + 2]);
      if (words[at + 4] === Doubt.None) this.#add(words[at], start, end, words[at + 3]);
      else
        this.#doubtful.push({ number: words[at], start, end, distance: words[at + 3], doubt: words[at + 4] });
    }
  }

  #add(number: number, start: number, end: number, distance: number): void {
    const { recordStart, recordLength } = this.stretches;
    const laps = start < 0 ? Math.ceil(-start / recordLength) : 0;
    this.tally.add(number, recordStart + start + laps * recordLength, end - start, distance, laps > 0);
  }

  /** Decides a doubtful hit by following its run of equal distances back to where the run starts. */
  #isConfirmed({ number, end, distance, doubt }: DoubtfulHit): boolean {
    const { stretches } = this;
    const { state, byteLength } = this.strands[number] as Strand;
    const floor = state.length <= stretches.state.wrapsUpTo ? end - stretches.recordLength : 0;
    let other = -1;
    for (
      let to = end, look = FIRST_LOOK;
      other < 0 && to > floor;
      to -= look, look = Math.min(2 * look, stretches.maxEnds)
    ) {
      stretches.load(Math.max(to - look, floor), to, byteLength);
      other = this.kernel.exports.otherDistanceBefore(stretches.state.at, state.at, distance);
    }
    return doubt === Doubt.IfAllRound ? other < 0 : other > distance;
  }
}
