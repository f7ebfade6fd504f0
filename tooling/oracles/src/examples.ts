import { readFileSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { ROOT } from './paths';
import { bytes } from './texts';

/** The 48,502 letters of phage lambda. */
export function lambda(): Uint8Array {
  const fasta = gunzipSync(readFileSync(path.join(ROOT, 'examples/lambda.fa.gz'))).toString();
  return bytes(fasta.split('\n').slice(1).join(''));
}
