// Where a passage has many copies, a search for matches repeats the same work on large intervals at each copy. The memo
// caches the results. They depend on the shard alone, so they stay valid from one query to the next.
import { fingerprint } from '@bd-anchors/core-strings/kernel/hash';
import { long, setLong } from '@bd-anchors/core-strings/kernel/words';
import { fromOf, Interval } from '../interval';
import { Lookup } from '../lookup';
import { positionAt } from '../storage/orders';
import { sideMatches } from '../storage/text';

/** A scan of this many ranks costs about as much as a miss in the memo. */
export const SMALL = 128;
export const MEMO_SLOT_BYTES = 24;
const MAX_HASHED_LETTERS = 128;
/** The memo is set-associative with this many ways, so that keys in use do not evict each other. */
const WAYS = 4;

// A slot has a key of two 64-bit words, and a value whose bits are all set until it is known.

// @unmanaged
export class Rectangle {
  rights: u64 = 0;
  lefts: u64 = 0;
  count: i32 = 0;
  leastPosition: i32 = 0;
}

/** Caches the ranks that match some letters on one side. `recallSide` checks the letters at the first rank. */
// @unmanaged
class Side {
  fingerprint: u64 = 0;
  /** Encodes the side and the length. Its top bit is set, which tells it from a `Rectangle`'s interval. */
  tag: u64 = 0;
  ranks: u64 = 0;
}

function slotFor(lookup: Lookup, first: u64, second: u64): usize {
  if (!lookup.isMemoCleared) memory.fill(lookup.memo, 0, MEMO_SLOT_BYTES << lookup.memoBits);
  lookup.isMemoCleared = true;
  lookup.steps++;
  const hash = (rotl<u64>(first * 0x9e3779b97f4a7c15, 29) ^ second) * 0xd6e8feb86659fd93;
  const newest = lookup.memo + ((<usize>(hash >> (64 - lookup.memoBits))) & ~(WAYS - 1)) * MEMO_SLOT_BYTES;
  for (let slot = newest; slot < newest + WAYS * MEMO_SLOT_BYTES; slot += MEMO_SLOT_BYTES)
    if (long(slot, 0) == first && long(slot, 1) == second) return slot;
  memory.copy(newest + MEMO_SLOT_BYTES, newest, (WAYS - 1) * MEMO_SLOT_BYTES);
  setLong(newest, 0, first);
  setLong(newest, 1, second);
  setLong(newest, 2, u64.MAX_VALUE);
  return newest;
}

/** Finds or creates the slot of a rectangle. The slot is valid until the memo is used again. */
export function rememberedRectangle(lookup: Lookup, rights: Interval, lefts: Interval): Rectangle {
  return changetype<Rectangle>(slotFor(lookup, rights, lefts));
}

function sideSlot(lookup: Lookup, left: bool, wanted: usize, length: i32): Side {
  const hashed = min(length, MAX_HASHED_LETTERS);
  return changetype<Side>(
    slotFor(lookup, fingerprint(left ? wanted - hashed : wanted, hashed), ~(2 * <u64>length + <u64>left)),
  );
}

/** Returns the cached ranks that match `wanted` for `length` (1 or more) letters on a side, or 0 if not cached. */
export function recallSide(lookup: Lookup, left: bool, wanted: usize, length: i32): Interval {
  const ranks = sideSlot(lookup, left, wanted, length).ranks;
  if (ranks == u64.MAX_VALUE) return 0;
  return sideMatches(lookup, left, positionAt(lookup, left, fromOf(ranks)), wanted, length) ? ranks : 0;
}

export function rememberSide(lookup: Lookup, left: bool, wanted: usize, length: i32, ranks: Interval): void {
  sideSlot(lookup, left, wanted, length).ranks = ranks;
}
