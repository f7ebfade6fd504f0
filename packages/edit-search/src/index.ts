export { Dictionary } from './nearest/dictionary';
export { align, type Alignment, type DistanceOptions, editDistance } from './distance/edit-distance';
export type { Neighbour, NeighbourColumns } from './nearest/neighbour-columns';
export type { NearestOptions } from './nearest/options';
export { type ApproximateHit, ApproximateIndex } from './approximate/approximate-index';
export type { ApproximateColumns } from './approximate/columns';
export type { ApproximateOptions, ErrorOptions } from './approximate/options';
export { chooseSeedLength } from './nearest/seed-length';
