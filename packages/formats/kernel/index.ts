export * from './fasta';
export * from './find';
