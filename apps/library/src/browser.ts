// What `bd-anchors` gives in a browser or a Web Worker: the part of `index.ts` that needs no files and no threads.
export { BdError, spellMessage } from '@bd-anchors/core-strings';
export { cleanPattern, readPrimerPairs, readRecords } from '@bd-anchors/formats';
export { openCollection } from '@bd-anchors/shards/browser';
