import path from 'node:path';

export const ROOT = path.resolve(import.meta.dirname, '../../..');
export const BDA = path.join(ROOT, 'apps/cli/dist/bda.js');
/** A small index that was saved in format version 1. */
export const FIRST_FORMAT = path.join(ROOT, 'packages/serialization/fixtures/v1-dna.bda');
