export { openRecords, readRecords } from './node/files';
export { listFiles, type ListOptions } from './node/walk';
