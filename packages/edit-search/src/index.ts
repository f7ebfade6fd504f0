export { Dictionary } from './dictionary';
export { align, type Alignment, type DistanceOptions, editDistance } from './edit-distance';
export type { Neighbour, NeighbourColumns } from './neighbour-columns';
export type { NearestOptions } from './options';
export { type ApproximateHit, ApproximateIndex } from './approximate/approximate-index';
export type { ApproximateColumns } from './approximate/columns';
export type { ApproximateOptions, ErrorOptions } from './approximate/options';
