import path from 'node:path';
import { unescape } from 'node:querystring';
import { BdError } from '@bd-anchors/core-strings';
import { isUrl, withoutSecrets } from '@bd-anchors/serialization/internal';

/** The name under which an index is offered: the base name of its path or URL, without `.bda`. */
export function indexName(file: string): string {
  return path.basename(isUrl(file) ? unescape(withoutSecrets(file)) : file, '.bda');
}

/** The names of several indexes. Throws `BAD_ARGUMENT` if two are the same. */
export function indexNames(files: string[]): string[] {
  const names = files.map(indexName);
  const repeated = names.find((name, i) => names.indexOf(name) < i);
  if (repeated === undefined) return names;
  throw new BdError('BAD_ARGUMENT', `two indexes would be named "${repeated}"; rename a file`);
}
