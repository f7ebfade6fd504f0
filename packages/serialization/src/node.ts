export { type FileOptions, loadIndex, saveIndex } from './node/files';
