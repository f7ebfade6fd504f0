export const DEFAULT_LIMITS = Object.freeze({
  bodyBytes: 8 * 2 ** 20,
  /** Patterns or queries in a request. */
  batch: 10_000,
  /** Hits, matches, neighbours or positions in a reply. */
  rows: 200_000,
  /** The largest `offset` when paging through hits. */
  offset: 1_000_000,
  /** Letters in a stretch of a record, or in a text to sample. */
  letters: 100_000,
  /** The time allowed for a request to arrive, and as much again for its search. */
  seconds: 30,
  /** Searches that run or wait. */
  queue: 256,
});

export type Limits = Record<keyof typeof DEFAULT_LIMITS, number>;
