// Shared among the bd-anchors packages, on Node. Not part of the public interface.
export { looksLikeIndex, SIGNATURE_BYTES } from './header';
export { bytesAsSource } from './index-file';
export { FileEncoder, readHead, readLayout } from './layout';
export { finalTarget, writeAtomically } from './node/atomic-write';
export { finishReading, openFile, type OpenFile, writeTemporary } from './node/files';
export type { Catalog } from './shard';
export { applyExceptions, packDna, unpackBases } from './codecs';
