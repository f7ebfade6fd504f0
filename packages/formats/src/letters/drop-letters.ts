import { type Alphabet, toBytes } from '@bd-anchors/core-strings';
import type { RecordBatch } from '../batch';
import { ByteSet } from './byte-set';

/** White space and position numbers, which lay a sequence out and are no part of it. */
export const LAYOUT = ' \t\n\v\f\r0123456789';
/** Found in sequences copied from web pages. Each byte is dropped alone, since a chunk may end between the two. */
const NO_BREAK_SPACE = [0xc2, 0xa0];
const IS_LAYOUT = new Uint8Array(256).map((_, byte) =>
  Number(LAYOUT.includes(String.fromCharCode(byte)) || NO_BREAK_SPACE.includes(byte)),
);

export function dropLayout(line: Uint8Array): Uint8Array {
  const kept = new Uint8Array(line.length);
  let length = 0;
  for (let i = 0; i < line.length; i++) if (!IS_LAYOUT[line[i]]) kept[length++] = line[i];
  return kept.subarray(0, length);
}

/** Drops characters from batches. */
export class LetterDropper {
  /** The characters to drop, in UTF-8, by their first byte. */
  readonly #byFirstByte = Array<Uint8Array[] | undefined>(256).fill(undefined);
  readonly #firstBytes: ByteSet;

  constructor(characters: Uint8Array[]) {
    for (const bytes of characters) (this.#byFirstByte[bytes[0]] ??= []).push(bytes);
    this.#firstBytes = new ByteSet((byte) => this.#byFirstByte[byte] !== undefined);
  }

  /** Makes a dropper for `characters`. In DNA and proteins, both cases of a letter are dropped. */
  static of(characters: string, alphabet: Alphabet): LetterDropper {
    const all = alphabet === 'text' ? characters : characters.toLowerCase() + characters.toUpperCase();
    return new LetterDropper(Array.from(new Set(all), toBytes));
  }

  /** Returns the batch without the dropped characters. The batch must not end inside a character. */
  drop({ names, letters, offsets }: RecordBatch): RecordBatch {
    if (this.#firstBytes.find(letters) === undefined) return { names, letters, offsets };
    const [kept, keptOffsets] = [new Uint8Array(letters.length), new Uint32Array(offsets.length)];
    const byFirstByte = this.#byFirstByte;
    let [at, length] = [0, 0];
    for (let record = 0; record < offsets.length; record++) {
      for (const end = offsets[record]; at < end;) {
        const dropped = byFirstByte[letters[at]] ? this.#lengthAt(letters, at, end) : 0;
        if (dropped > 0) at += dropped;
        else kept[length++] = letters[at++];
      }
      keptOffsets[record] = length;
    }
    return { names, letters: kept.subarray(0, length), offsets: keptOffsets };
  }

  #lengthAt(letters: Uint8Array, at: number, end: number): number {
    if (letters[at] < 0x80) return 1;
    const isHere = (bytes: Uint8Array): boolean =>
      bytes.every((byte, i) => at + i < end && letters[at + i] === byte);
    return this.#byFirstByte[letters[at]]?.find(isHere)?.length ?? 0;
  }
}

export const NO_BREAK_SPACES = new LetterDropper(NO_BREAK_SPACE.map((byte) => Uint8Array.of(byte)));
