import { checkInteger } from './arguments';

/**
 * The offset from `start` of the lexicographically smallest rotation of `text[start, start + length)`; the leftmost
 * wins ties. O(length). By default the range is the whole text. Throws `BAD_ARGUMENT` if it lies outside the text.
 */
export function leastRotation(text: Uint8Array, start = 0, length = text.length - start): number {
  checkInteger('start', start, 0, text.length);
  checkInteger('length', length, 0, text.length - start);
  const letter = (offset: number): number => text[start + (offset < length ? offset : offset - length)];

  // Every offset below `challenger`, except `champion`, has lost. A loss after `shared` equal letters also rules out
  // the next `shared` offsets, since each loses to the corresponding offset after the winner.
  let champion = 0;
  let challenger = 1;
  while (challenger < length) {
    let shared = 0;
    while (shared < length && letter(champion + shared) === letter(challenger + shared)) shared++;
    if (shared === length) break;
    if (letter(champion + shared) < letter(challenger + shared)) {
      challenger += shared + 1;
    } else {
      champion = Math.max(challenger, champion + shared + 1);
      challenger = champion + 1;
    }
  }
  return champion;
}
