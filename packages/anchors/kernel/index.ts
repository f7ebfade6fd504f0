export { configureScanner, scanBlock, scannerBytes } from './scan';
export { collectAnchors } from './segments';
