// The codecs of Parquet pages that come from Node's zlib.
import { brotliCompressSync, constants, gzipSync } from 'node:zlib';

/** Brotli's default of 11 is a hundred times slower. */
const BROTLI_QUALITY = 5;

export function gzipPage(bytes: Uint8Array): Uint8Array {
  return gzipSync(bytes);
}

export function brotliPage(bytes: Uint8Array): Uint8Array {
  return brotliCompressSync(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: BROTLI_QUALITY } });
}
