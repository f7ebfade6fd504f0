import type { Alphabet } from '@bd-anchors/core-strings';
import type { ReadOptions } from '@bd-anchors/formats';
import type { QueryFlags } from '../flags/flags';

/** How the files of patterns or queries are read. */
export function queryReadOptions(alphabet: Alphabet, flags: QueryFlags): ReadOptions {
  return {
    queries: true,
    fallback: 'lines',
    alphabet,
    format: flags.queryFormat,
    field: flags.queryField ?? flags.field,
    rows: flags.queryRows,
    quotedTsv: flags.quotedTsv,
    nameField: flags.queryNameField,
    encoding: flags.queryEncoding ?? flags.encoding,
    dropLetters: flags.dropLetters,
    qualities: flags.outputFormat === 'sam',
  };
}
