// Compares a query with the text. A DNA query is packed like the text, so that one word compares 28 bases.
import { matchPacked } from '@bd-anchors/core-strings/kernel/two-bit';
import { MatchSearch } from './search';
import { IN_PLACE } from '../storage/pages';
import { agreement, basesOnSide } from '../storage/text';

/** Whether the query and the text are both packed, and the query's current stretch has only bases. */
// @inline
export function arePacked(search: MatchSearch): bool {
  return !IN_PLACE && search.isStretchPacked;
}

/** As `agreement`, with the query at `offset`. */
// @inline
export function queryAgreement(
  search: MatchSearch,
  left: bool,
  position: i32,
  offset: i32,
  known: i32,
  limit: i32,
): i32 {
  const lookup = search.lookup;
  if (!arePacked(search)) return agreement(lookup, left, position, search.query + offset, known, limit);
  // An exception has the bits of some base, but equals no letter of this query.
  return min(
    matchPacked(left, lookup.letters, position, search.packedQuery, offset, known, limit),
    basesOnSide(lookup, left, position),
  );
}

/** A quick upper bound on `queryAgreement`, which ignores exceptions. Requires `arePacked`. */
// @inline
export function mostAgreement(search: MatchSearch, left: bool, position: i32, offset: i32, limit: i32): i32 {
  return matchPacked(left, search.lookup.letters, position, search.packedQuery, offset, 0, limit);
}
