import type { Strategy } from '../generated/kernel';

/** The checked options of an exact search. It is plain data, so it can be sent to a thread. */
export interface Search {
  bothStrands: boolean;
  strategy: Strategy;
  /** 0 only counts. */
  maxHits: number;
  /** Whether a pattern's hits may come in any order. Under a cap they may not, since a merge cuts them too. */
  isUnsorted?: boolean;
  /** A pattern with more hits than this may get its count and no rows. `locatePage` lists those in bounded memory. */
  maxGathered?: number;
}
