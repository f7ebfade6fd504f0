import type { TextName } from './corpus';

export interface Settings {
  texts: TextName[];
  lengths: number[];
  rounds: number;
  /** The `bda.js` of an earlier build, for the suites that compare with one. */
  before?: string;
}
