export * from './anchors';
export * from './cases';
export * from './errors';
export * from './examples';
export * from './properties';
export * from './search';
export * from './texts';
