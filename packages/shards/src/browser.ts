/**
 * Searches a saved index from a browser or a Web Worker: at its URL, by range requests, or from a `Blob` or bytes.
 *
 * @example
 * const genome = await openCollection('genome.bda');
 * console.log(await genome.locate('GGGCGGCGACCTCGCGGGTTTTCGCTATTTATGAAAATTTTCCGGTTTAAGGCGTTTCCGTTCT'));
 *
 * @packageDocumentation
 */
export type { Collection } from './collection';
export { type BrowserOptions, openCollection } from './remote/open-in-browser';
export type { Download, RemoteIndex, RemoteOptions, SliceSource } from './remote/remote-options';
