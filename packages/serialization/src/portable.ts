// The part of `internal.ts` that also runs in browsers.
export { type Catalog, catalogInMemory } from './catalog';
export { bytesAsSource } from './index-file';
export { readLayout } from './layout';
export type { ByteSource } from './remote/byte-source';
export { HttpSource } from './remote/http-source';
export { type RemoteCall, RemoteFile } from './remote/remote-file';
export { blobAsSlices, sliceSource } from './remote/slice-source';
export { isUrl, parseUrl, withoutSecrets } from './remote/urls';
