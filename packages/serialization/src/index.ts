export { FORMAT_VERSION, looksLikeIndex, SIGNATURE_BYTES } from './header';
export { deserializeIndex, serializeIndex } from './index-file';
