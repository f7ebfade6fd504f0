// Shared among the bd-anchors packages, on Node. Not part of the public interface.
export { looksLikeIndex, SIGNATURE_BYTES } from './header';
export { encodeIndex } from './index-file';
export { writeAtomically } from './node/atomic-write';
