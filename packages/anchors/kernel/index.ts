export { SLACK } from './keys';
export { scanBlock } from './scan';
export { collectAnchors, MEMO_BYTES } from './segments';
