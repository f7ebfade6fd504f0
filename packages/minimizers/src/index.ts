export { minimizerDensity } from './density';
export { type MinimizerOptions, minimizers, type MinimizerScheme } from './minimizers';
export type { WindowShape } from './parameters';
