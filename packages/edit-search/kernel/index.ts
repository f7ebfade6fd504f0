export { LANE_BYTES, laneResult } from './band';
export { BLOCK_BYTES } from './columns';
export { pairDistances, stretchDistance } from './distance';
export { countLetters, COUNTS_BYTES, countsBound } from './letter-counts';
export { isAscii, LETTER_VALUES, widen } from './letters';
export { buildProfile, closeQuery, openQuery } from './profile';
export { sketchBound, takeSketch } from './sketch';
