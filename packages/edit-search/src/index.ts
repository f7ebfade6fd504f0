/**
 * Edit (Levenshtein) distance and alignment, search with mismatches or edits, and the K nearest strings to a query.
 *
 * @example
 * editDistance('kitten', 'sitting'); // 3
 * Dictionary.build(['kitten', 'sitting', 'mitten']).nearest('sittin', { k: 1 }); // [{ record: '2', distance: 1 }]
 *
 * @packageDocumentation
 */
export { Dictionary } from './nearest/dictionary';
export { align, type Alignment, type DistanceOptions, editDistance } from './distance/edit-distance';
export type { Neighbour, NeighbourColumns } from './nearest/neighbour-columns';
export type { NearestOptions } from './nearest/options';
export { type ApproximateHit, ApproximateIndex } from './approximate/approximate-index';
export type { ApproximateColumns } from './approximate/columns';
export type { ApproximateOptions, ErrorOptions } from './approximate/options';
export { chooseSeedLength } from './nearest/seed-length';
