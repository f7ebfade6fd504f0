export { laneResult, placeBand } from './band';
export { CENSUS_BYTES, censusBound, takeCensus } from './census';
export { pairDistances, stretchDistance } from './distance';
export { isAscii, LETTER_VALUES, widen } from './letters';
export { buildProfile, closeQuery, openQuery, placeProfile } from './profile';
export { sketchBound, takeSketch } from './sketch';
