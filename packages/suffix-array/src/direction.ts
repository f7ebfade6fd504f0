import { checkChoice, checkOptions } from '@bd-anchors/core-strings/internal';

/**
 * Which string a position stands for. `right`: the suffix `text[position, n)`. `left`: the prefix
 * `text[0, position)`, read backwards. A string sorts before those that it is the start of.
 */
export type Direction = 'right' | 'left';

export interface DirectionOptions {
  /** Default `right`. */
  direction?: Direction;
}

export function isLeftward(options: DirectionOptions): boolean {
  return checkChoice('direction', checkOptions(options).direction ?? 'right', ['right', 'left']) === 'left';
}
