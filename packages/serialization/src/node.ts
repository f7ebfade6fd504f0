export { loadIndex, saveIndex } from './node/files';
