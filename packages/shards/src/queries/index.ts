import { amplicons } from './amplicons';
import { count, locate } from './locate';
import { match } from './match';
import { nearest } from './nearest';

/** Every query, under the name of its command and its route. */
export const QUERIES = { count, locate, match, nearest, amplicons };

export type QueryName = keyof typeof QUERIES;
