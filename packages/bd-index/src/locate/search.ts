import type { Strategy } from '../generated/kernel';

/** The checked options of an exact search. It is plain data, so it can be sent to a thread. */
export interface Search {
  bothStrands: boolean;
  strategy: Strategy;
  /** The most rows for each pattern. With 0, hits are only counted. */
  maxHits: number;
  /** Whether a pattern's hits may come in any order. Ignored under a cap, because the merge cuts hits by order. */
  isUnsorted?: boolean;
  /** A pattern with more hits than this may get its count and no rows. `locatePage` lists those in bounded memory. */
  maxGathered?: number;
}
