export { openRecords, readRecords } from './node/files';
export { listFiles } from './node/walk';
