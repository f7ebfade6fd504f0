import { hasSignature, rangesOf } from '../bytes/byte-stream';
import type { FormatReader } from '../format';

const MAGIC = 'PAR1';
/** The first byte of a page header, which follows the magic. It is checked because PAR1 is also the name of a gene. */
const FIRST_FIELD = '\x15';

export const parquet: FormatReader = {
  name: 'parquet',
  holds: 'rows',
  extension: /\.(parquet|pq)$/i,
  isContainer: true,
  recognise: ({ bytes }, isNamed) =>
    hasSignature(bytes, isNamed ? MAGIC : MAGIC + FIRST_FIELD) ? 'certain' : undefined,
  async *read({ chunks, ranges }, context) {
    const { readParquet } = await import('../parquet/records');
    yield* readParquet(ranges ?? (await rangesOf(chunks, context.name)), context);
  },
};
