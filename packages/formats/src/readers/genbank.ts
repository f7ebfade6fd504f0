import type { ReadContext } from '../context';
import type { FormatReader } from '../format';
import { type Dialect, FlatFileParser, statedAlphabet } from './flat-file';
import { parse, sampleWith } from './parser';

/** An accession with its version. Sequence editors fill unknown fields with a dot, or a word such as "unknown". */
const VERSION = /^[^\s.<]\S*\.\d+(?=\s|$)/;
/** The accession numbers of INSDC, RefSeq and UniProt. */
const ACCESSION = /^(?:[A-Z]{1,6}_?[A-Z]*\d{5,}|[A-Z]\d(?:[A-Z\d]{3}\d){1,2})(?=\s|$)/;

const GENBANK: Dialect = {
  code: 'BAD_GENBANK',
  first: 'LOCUS',
  sequence: 'ORIGIN',
  others: ['ACCESSION', 'VERSION'],
  nameOf: ({ LOCUS = '', ACCESSION: accession = '', VERSION: version = '' }) =>
    (VERSION.exec(version) ?? ACCESSION.exec(accession) ?? LOCUS.split(/\s/))[0],
};

class GenBankParser extends FlatFileParser {
  constructor(context: ReadContext) {
    super(context, GENBANK);
  }
}

const LOCUS_LINE = /^[ \t]*LOCUS[ \t].*/m;
/** NCBI's release files start with a few lines about themselves. */
const RELEASE_HEADER = /^\S+\.SEQ +Genetic Sequence Data Bank/;

export const genbank: FormatReader = {
  name: 'genbank',
  holds: 'sequences',
  extension: /\.(gb|gbk|gbff|genbank|gpff)$/i,
  recognise(head, isNamed) {
    if (/^ORIGIN\s+1\s+[a-z]{10}/i.test(head.opening)) return 'certain';
    if (!isNamed && !head.opening.startsWith('LOCUS') && !RELEASE_HEADER.test(head.opening)) return undefined;
    const locus = LOCUS_LINE.exec(head.text)?.[0];
    const isEntry = isNamed || statedAlphabet(locus) || /^(FEATURES {2}|ORIGIN\b)/m.test(head.text);
    return locus && isEntry ? 'certain' : undefined;
  },
  sampleLetters: (head) => statedAlphabet(LOCUS_LINE.exec(head.text)?.[0]) ?? sampleWith(GenBankParser, head),
  read: ({ chunks }, context) => parse(chunks, new GenBankParser(context)),
};
