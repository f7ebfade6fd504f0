import { byteString, hasSignature, rangesOf } from '../bytes/byte-stream';
import type { FormatReader } from '../format';

const ZIP = 'PK\x03\x04';
/** The header of an entry in the folder that only workbooks have. */
const WORKBOOK_ENTRY = new RegExp(`${ZIP}[^]{26}xl/(?!workbook\\.bin)`);

/** Excel's workbooks, and those that other spreadsheets save for it. */
export const xlsx: FormatReader = {
  name: 'xlsx',
  holds: 'rows',
  extension: /\.xls[xm]$/i,
  isContainer: true,
  recognise: ({ bytes }, isNamed) =>
    hasSignature(bytes, ZIP) && (isNamed || WORKBOOK_ENTRY.test(byteString(bytes))) ? 'certain' : undefined,
  async *read({ chunks, ranges }, context) {
    const [{ sheetsOf }, { readSheets }] = await Promise.all([
      import('../rows/workbook'),
      import('../rows/sheet-records'),
    ]);
    yield* readSheets(sheetsOf(ranges ?? (await rangesOf(chunks, context.name)), context), context);
  },
};
