import { checkChoice, checkOptions } from '@bd-anchors/core-strings/internal';

/**
 * Which string a position stands for. `right`: the suffix `text[position, n)`. `left`: the prefix
 * `text[0, position)`, read backwards. A string sorts before its extensions.
 */
export type Direction = 'right' | 'left';

/** Options of `sparseSuffixArray` and `findInterval`. Search an order in the direction in which it was sorted. */
export interface DirectionOptions {
  /** The side of each position that is read. Default `right`. */
  direction?: Direction;
}

export function isLeftward(options: DirectionOptions): boolean {
  return checkChoice('direction', checkOptions(options).direction ?? 'right', ['right', 'left']) === 'left';
}
