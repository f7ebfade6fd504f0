/**
 * The (w, k)-minimizers of a text, in linear time for any w and k.
 *
 * @example
 * minimizers('aabaaabcbda', { w: 3, k: 3 }); // Uint32Array [0, 3, 4, 5, 6]
 *
 * @packageDocumentation
 */
export { minimizerDensity } from './density';
export { type MinimizerOptions, minimizers, type MinimizerScheme } from './minimizers';
export type { WindowShape } from './parameters';
