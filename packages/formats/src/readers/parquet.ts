import { hasSignature, rangesOf } from '../bytes/byte-stream';
import type { FormatReader } from '../format';

const MAGIC = 'PAR1';
/** How a page's header starts, and so what follows the magic. PAR1 alone is also the name of a gene. */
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
