// The entry point for Node.js, which adds files and folders, and a gzip reader for bgzip and concatenated members.
export { openRecords, readRecords } from './node/files';
export { listFiles } from './node/walk';
