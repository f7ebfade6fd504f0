import type { Tallies } from '@bd-anchors/formats/internal/portable';
import type { SearchCode } from './search-warning';

export type SearchTallies = Pick<Tallies<SearchCode>, 'add'>;

/** A pattern without hits, with its accents decomposed. It is worth a second search. */
export interface Retry {
  name: string;
  letters: string;
}

/** What a watch has noticed so far. */
export interface Notes {
  warnings: SearchTallies;
  retries: Retry[];
  /** The number of inputs whose rows `maxHits` has cut. */
  cut: number;
}

/** The most patterns that are searched for a second time. */
const MAX_RETRIES = 1000;

export function addRetries({ retries }: Pick<Notes, 'retries'>, more: Retry[]): void {
  retries.push(...more.slice(0, MAX_RETRIES - retries.length));
}
