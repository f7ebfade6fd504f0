export * from './anchors';
export * from './cases';
export * from './errors';
export * from './examples';
export * from './search';
export * from './texts';
