// Shared among the bd-anchors packages. Not part of the public interface.
export { drain, encodeCollection, encodeShards, shardsOfFiles } from './files';
export { openWith } from './open-collection';
export { Pool } from './pool';
export { checkResources } from './resources';
export { serveThread } from './worker-main';
