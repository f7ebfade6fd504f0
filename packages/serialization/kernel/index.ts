export { listExceptions, packBases, unpackBases } from '@bd-anchors/core-strings/kernel/two-bit';
export { xxh32 } from './checksum';
export { FRAMING_BYTES, hashPages, openPages } from './pages';
