export { listFiles, openRecords, readRecords } from './node/files';
