// Shared among the bd-anchors packages, on Node. Not part of the public interface.
export * from './portable';
export type { CatalogData } from './catalog';
export { packDna, type PackedDna, unpackDna } from './codecs';
export { FileEncoder, type Head, headOf, type Layout, readHead } from './layout';
export { checkWritable, finalTarget, writeAtomically } from './node/atomic-write';
export {
  type Descriptor,
  descriptorAsSource,
  finishReading,
  openFile,
  type OpenFile,
  writeTemporary,
} from './node/files';
export { pagedSections, type PageLocation } from './pages';
export { openTemporary, temporaryFileError, temporaryName } from './node/temporary-file';
