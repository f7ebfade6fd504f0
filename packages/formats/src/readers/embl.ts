import type { ReadContext } from '../context';
import type { FormatReader } from '../format';
import { type Dialect, FlatFileParser, statedAlphabet } from './flat-file';
import { parse, sampleWith } from './parser';

/** An accession number. An entry that is yet to be submitted has XXX instead. */
const ACCESSION = /^[A-Z][A-Z_]*\d[A-Z\d]{3,}(?=;|\s|$)/;

/** An entry's name. Until 2006, the version had its own line. Swiss-Prot has none, and its ID is not an accession. */
function nameOf({ ID = '', SV, AC = '' }: Record<string, string | undefined>): string {
  const [name] = ID.split(/[;\s]/);
  const version = /; *SV (\d+);/.exec(ID)?.[1];
  return version ? `${name}.${version}` : SV || (ACCESSION.exec(AC)?.[0] ?? name);
}

const EMBL: Dialect = { code: 'BAD_EMBL', first: 'ID', sequence: 'SQ', others: ['SV', 'AC'], nameOf };

class EmblParser extends FlatFileParser {
  constructor(context: ReadContext) {
    super(context, EMBL);
  }
}

const ID_LINE = /^ID {3}.*/m;

export const embl: FormatReader = {
  name: 'embl',
  holds: 'sequences',
  extension: /\.embl?$/i,
  recognise(head, isNamed) {
    if (!isNamed && !head.opening.startsWith('ID   ')) return undefined;
    const id = ID_LINE.exec(head.text)?.[0];
    const isEntry = isNamed || statedAlphabet(id) || /^(XX\s*$|SQ {3})/m.test(head.text);
    return id && isEntry ? 'certain' : undefined;
  },
  sampleLetters: (head) => statedAlphabet(ID_LINE.exec(head.text)?.[0]) ?? sampleWith(EmblParser, head),
  read: ({ chunks }, context) => parse(chunks, new EmblParser(context)),
};
