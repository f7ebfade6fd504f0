/**
 * Saves and loads bd-anchors indexes, as MessagePack with checksums. For files, see `@bd-anchors/serialization/node`.
 *
 * @example
 * const index = BdIndex.build('abracadabra', { minLength: 4 });
 * deserializeIndex(serializeIndex(index)).count('abra'); // 2
 *
 * @packageDocumentation
 */
export { FORMAT_VERSION, looksLikeIndex, SIGNATURE_BYTES } from './header';
export { deserializeIndex, serializeIndex } from './index-file';
