export { FORMAT_VERSION } from './header';
export { deserializeIndex, serializeIndex } from './index-file';
