// BED is not an input format, but users often give it where patterns are wanted. This detects that mistake.
import type { BdError } from '@bd-anchors/core-strings';
import { say } from '@bd-anchors/core-strings/internal';
import type { ReadContext } from '../context';
import { NoRecordsError } from '../format';
import type { Head } from '../bytes/head';
import { isSequence, mayBeSequence } from '../rows/primer-layout';

const SAMPLED_LINES = 100;
const HEADER_LINE = /^(#|track\b|browser\b|chr(om)?\s+(chrom)?start\b)/i;

/** The error for a query file that holds only intervals. A BED file with a column of sequences is a primer sheet. */
export function refusalOfBed(head: Head, context: ReadContext): BdError | undefined {
  const { name, hint, options, wantedFormat, alphabet } = context;
  const isNamed = /\.bed(\.\w+)?$/i.test(name);
  if (!options.queries || wantedFormat !== 'auto' || !(isNamed || context.holdsSequenceQueries))
    return undefined;
  if (!isNamed && !/^(#|track|browser|\S+\s+(\d+\s|(chrom)?start))/i.test(head.opening)) return undefined;
  const rows = (head.isWhole ? head.lines : head.lines.slice(0, -1))
    .filter((line) => !HEADER_LINE.test(line))
    .slice(0, SAMPLED_LINES)
    .map((line) => line.split(/\s+/));
  const isInterval = ([, start, end]: string[]): boolean =>
    /^\d+ \d+$/.test(`${start} ${end}`) && +start <= +end;
  const hasSequence = (cells: string[]): boolean =>
    context.holdsSequenceQueries
      ? cells.some((cell, column) =>
          column > 0 ? isSequence(cell, alphabet) : !isNamed && mayBeSequence(cell, alphabet),
        )
      : options.field?.startsWith('#') === true;
  if (rows.length === 0 || !rows.every(isInterval) || rows.some(hasSequence)) return undefined;
  const advice = say`take their letters out with \`bedtools getfasta -s -name\`, or give ${hint('format', 'lines')} to search for its lines`;
  return new NoRecordsError(
    'NO_SEQUENCE',
    say`${name} is BED, which holds intervals but no sequences; ${advice}`,
  );
}
