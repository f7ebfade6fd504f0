export { xxh32 } from './checksum';
export { listExceptions, packBases, unpackBases } from './two-bit';
