// Prose is compared in NFKC and case-folded. Each run of characters that are not letters, marks or digits is one space,
// and there is none at either end; `ProseFolding` has two exceptions. It is folded a *cluster* at a time: a character and the
// marks that attach to it.
import { concat } from './columns';
import {
  attaches,
  foldCharacters,
  isIgnorable,
  NO_SPACE,
  PROSE_FOLDING,
  type ProseFolding,
  SEPARATOR,
} from './unicode';

const SPACE = 0x20;
/** Real text has no more than 30 marks in a row; see Unicode's stream-safe format. */
const MAX_CLUSTER = 32;
const MAX_CHARACTER_BYTES = 4;
const MAX_CACHED_CLUSTERS = 2 ** 16;

const ASCII = Uint8Array.from({ length: 0x80 }, (_, byte) =>
  /[\da-z]/i.test(String.fromCharCode(byte)) ? byte | 0x20 : SEPARATOR,
);
const CLUSTER_CACHES: Record<ProseFolding, Map<number | string, Uint8Array>> = { 1: new Map(), 2: new Map() };

/**
 * Folded bytes, each with the range `[start, end)` of the original that it comes from: its cluster or, for a space,
 * the separators that the space replaces.
 */
export interface FoldedProse {
  letters: Uint8Array;
  starts: Uint32Array;
  ends: Uint32Array;
}

export function utf8Length(point: number): number {
  return point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
}

/** Decodes the code point at offset `at`. Invalid UTF-8 gives `SEPARATOR`, and so separates words. */
function pointAt(bytes: Uint8Array, at: number): number {
  const size = Math.clz32(~(bytes[at] << 24));
  if (size === 0) return bytes[at];
  let point = bytes[at] & (0x7f >> size);
  for (let i = 1; i < size; i++) {
    if ((bytes[at + i] & 0xc0) !== 0x80) return SEPARATOR;
    point = (point << 6) | (bytes[at + i] & 0x3f);
  }
  return size > 1 && utf8Length(point) === size && point < 0x110000 && point >> 11 !== 0x1b
    ? point
    : SEPARATOR;
}

function foldCluster(points: number[], folding: ProseFolding): Uint8Array {
  const clusterCache = CLUSTER_CACHES[folding];
  const key = points.length === 1 ? points[0] : String.fromCodePoint(...points);
  let folded = clusterCache.get(key);
  if (folded) return folded;
  if (clusterCache.size === MAX_CACHED_CLUSTERS) clusterCache.clear();
  clusterCache.set(key, (folded = foldCharacters(points, folding)));
  return folded;
}

/** Folds a record that comes in pieces. The result does not depend on where the pieces are cut. */
export class ProseFolder {
  #out: FoldedProse = { letters: new Uint8Array(0), starts: new Uint32Array(0), ends: new Uint32Array(0) };
  #length = 0;
  /** The bytes held back because the next piece may continue their cluster, and their offset in the record. */
  #held: Uint8Array | undefined;
  #offset = 0;
  /** Whether a space may come next: the last letter is of a script with spaces. */
  #takesSpace = false;
  /** The range of the separators since the last letter. The start is -1 if there are none. */
  #gapStart = -1;
  #gapEnd = 0;

  constructor(private readonly folding: ProseFolding = PROSE_FOLDING) {}

  /** Starts a record, or resumes one at a cluster that has a letter. Offsets count on from `offset`. */
  start(offset = 0): this {
    this.#held = undefined;
    this.#offset = offset;
    this.#takesSpace = false;
    this.#gapStart = -1;
    return this;
  }

  /** Folds the next piece, and returns the output that later pieces cannot change. It is valid until the next call. */
  push(piece: Uint8Array, isLast: boolean): FoldedProse {
    const bytes = this.#held ? concat(Uint8Array, [this.#held, piece]) : piece;
    this.#length = 0;
    this.#reserve(bytes.length + 1);
    let at = this.#foldAscii(bytes, 0, isLast);
    while (at < bytes.length) {
      const points = [pointAt(bytes, at)];
      let end = at + utf8Length(points[0]);
      // An ignorable character does not part a mark from its letter, so the cluster may go on beyond `end`.
      let seen = end;
      for (let count = 1; bytes[seen] >= 0x80 && count < MAX_CLUSTER; count++) {
        const next = pointAt(bytes, seen);
        const isAttached = attaches(next);
        if (!isAttached && (this.folding === 1 || !isIgnorable(next))) break;
        seen += utf8Length(next);
        if (!isAttached) continue;
        points.push(next);
        end = seen;
      }
      if (!isLast && seen + MAX_CHARACTER_BYTES > bytes.length) break;
      const folded = foldCluster(points, this.folding);
      this.#reserve(folded.length + bytes.length - end + 1);
      for (let i = 0; i < folded.length; i++) this.#add(folded[i], this.#offset + at, this.#offset + end);
      at = this.#foldAscii(bytes, end, isLast);
    }
    this.#held = at < bytes.length ? new Uint8Array(bytes.subarray(at)) : undefined;
    this.#offset += at;
    const { letters, starts, ends } = this.#out;
    return {
      letters: letters.subarray(0, this.#length),
      starts: starts.subarray(0, this.#length),
      ends: ends.subarray(0, this.#length),
    };
  }

  /** Folds the ASCII characters from `at` to which nothing can attach, and returns where they end. */
  #foldAscii(bytes: Uint8Array, at: number, isLast: boolean): number {
    const offset = this.#offset;
    for (const last = bytes.length - 1; at < last && (bytes[at] | bytes[at + 1]) < 0x80; at++)
      this.#add(ASCII[bytes[at]], offset + at, offset + at + 1);
    if (!isLast || at !== bytes.length - 1 || bytes[at] >= 0x80) return at;
    this.#add(ASCII[bytes[at]], offset + at, offset + at + 1);
    return at + 1;
  }

  #add(letter: number, start: number, end: number): void {
    if (letter === NO_SPACE) return void (this.#takesSpace = false);
    if (letter === SEPARATOR) {
      if (this.#gapStart < 0) this.#gapStart = start;
      this.#gapEnd = end;
      return;
    }
    if (this.#gapStart >= 0 && this.#takesSpace) this.#write(SPACE, this.#gapStart, this.#gapEnd);
    this.#write(letter, start, end);
    this.#gapStart = -1;
    this.#takesSpace = true;
  }

  #write(letter: number, start: number, end: number): void {
    const out = this.#out;
    const at = this.#length++;
    out.letters[at] = letter;
    out.starts[at] = start;
    out.ends[at] = end;
  }

  #reserve(more: number): void {
    if (this.#length + more <= this.#out.letters.length) return;
    const capacity = Math.ceil(1.25 * (this.#length + more));
    const larger = {
      letters: new Uint8Array(capacity),
      starts: new Uint32Array(capacity),
      ends: new Uint32Array(capacity),
    };
    for (const column of ['letters', 'starts', 'ends'] as const)
      larger[column].set(this.#out[column].subarray(0, this.#length));
    this.#out = larger;
  }
}

/** Folds a whole string at once. The result takes about nine bytes for each byte of the original. */
export function foldProse(original: Uint8Array, folding?: ProseFolding): FoldedProse {
  return new ProseFolder(folding).push(original, true);
}

/** Bytes that are folded at once. */
const PIECE_BYTES = 2 ** 16;

/** Folds a string of `length` bytes piece by piece. Each result is valid until the next is asked for. */
export function* foldInPieces(
  folder: ProseFolder,
  length: number,
  read: (from: number, to: number) => Uint8Array,
): Generator<FoldedProse> {
  for (let from = 0; from < length; from += PIECE_BYTES) {
    const to = Math.min(from + PIECE_BYTES, length);
    yield folder.push(read(from, to), to === length);
  }
}
