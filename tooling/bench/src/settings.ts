import type { TextName } from './corpus';

export interface Settings {
  texts: TextName[];
  lengths: number[];
  rounds: number;
}
