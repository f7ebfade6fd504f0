export { parseFasta } from './fasta';
export * from './fastq';
export * from './find';
export * from './rows';
export { addHashes, listHashes } from './hash-set';
