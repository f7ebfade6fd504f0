// Finds the hits of a guide under edit distance. Each place of its PAM is a *site*, which gives at most one hit: the
// nearest substring that touches the PAM, then the one with the fewest letters in gaps, and then the shortest.
//
// A stretch owns the hits that end in it, but a hit after a PAM has no fixed end. So a site is owned by its *key*, which
// is the furthest that its hit can end, or the end of the record if that comes first. Before a PAM, the key is the end of
// the PAM's first letter.
import { setWord, word, wordAddress } from '@bd-anchors/core-strings/kernel/words';
import { extendLeft, extendRight, sweepEnds } from './edits';
import { hasPam, pamStart } from './pam';
import { Column, compareLetters, Strand, textEnd, textStart, wraps } from './strand';
import { addHit, Doubt, Stretch } from './stretch';

/** An edit outweighs any number of letters in gaps. */
const EDIT_COST = 1 << 16;
const GAP_COST = EDIT_COST + 1;
const UNREACHED = 1 << 30;

/**
 * The length of the best substring on one side of `index`, given its distance. It fills the band of the edit table
 * outward from there. A diagonal is the letters taken of the text, minus those of the guide.
 */
function bestLength(stretch: Stretch, guide: Strand, left: bool, index: i32, distance: i32): i32 {
  const available = left ? index - textStart(stretch, guide) : textEnd(stretch, guide) - index;
  const costs = wordAddress(stretch.front, distance + 1);
  for (let diagonal = -distance - 1; diagonal <= distance + 1; diagonal++)
    setWord(
      costs,
      diagonal,
      <u32>diagonal <= <u32>min(distance, available) ? diagonal * GAP_COST : UNREACHED,
    );
  for (let rows = 1; rows <= guide.length; rows++) {
    const row = left ? guide.length - rows : rows - 1;
    for (let diagonal = -distance; diagonal <= distance; diagonal++) {
      const taken = rows + diagonal;
      let cost = min(word(costs, diagonal - 1), word(costs, diagonal + 1)) + GAP_COST;
      if (taken > 0 && taken <= available) {
        const column = compareLetters(stretch, guide, row, left ? index - taken : index + taken - 1);
        cost = min(cost, word(costs, diagonal) + (column == Column.Different ? EDIT_COST : 0));
      }
      setWord(costs, diagonal, <u32>taken <= <u32>available ? min(cost, UNREACHED) : UNREACHED);
    }
  }
  let best = -distance;
  for (let diagonal = 1 - distance; diagonal <= distance; diagonal++)
    if (word(costs, diagonal) < word(costs, best)) best = diagonal;
  return guide.length + best;
}

/** Reports the hit of the site at which the guide would end at `end` if it had no gap. */
function trySite(stretch: Stretch, guide: Strand, end: i32): void {
  const start = end - guide.length;
  const pam = pamStart(guide, start, end);
  if (guide.limit < 0 || !hasPam(stretch, guide, pam)) return;
  const left = !guide.isPamLeft;
  const distance = left
    ? extendLeft(stretch, guide, guide.length, end, guide.limit)
    : extendRight(stretch, guide, start, guide.limit);
  if (distance > guide.limit) return;
  const length = stretch.findsStarts ? bestLength(stretch, guide, left, left ? end : start, distance) : 0;
  if (left) addHit(stretch, guide.number, end - length, pam + guide.pamLength, distance, Doubt.None);
  else addHit(stretch, guide.number, pam, start + length, distance, Doubt.None);
}

/** Reports the hits under edit distance that the stretch owns, of those whose ends, or keys, are in `(from, to]`. */
export function sweepEdits(stretch: Stretch, strand: Strand, from: i32, to: i32): void {
  if (!strand.pam) return sweepEnds(stretch, strand, from, to);
  const ownsTheRest = stretch.to == stretch.recordTo && !wraps(stretch, strand);
  const last = ownsTheRest ? to : min(to, stretch.to);
  stretch.steps += <f64>max(0, last - from);
  for (let key = max(from, stretch.from) + 1; key <= last; key++)
    trySite(stretch, strand, key - strand.keyShift);
}
