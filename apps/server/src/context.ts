import type { Collection } from '@bd-anchors/shards';
import { HttpError } from './errors';
import type { Limits } from './limits';
import type { Searches } from './searches';

/** What the routes work with. */
export interface Context {
  indexes: Map<string, Collection>;
  limits: Limits;
  searches: Searches;
}

/** Finds an index by its name, with or without `.bda`. Throws `NOT_FOUND` if there is none. */
export function indexNamed({ indexes }: Context, name: string): Collection {
  const index = indexes.get(name) ?? indexes.get(name.replace(/\.bda$/, ''));
  if (index) return index;
  throw new HttpError('NOT_FOUND', 'there is no index of that name; GET /v1/indexes lists them');
}
