// Reads the report of EMBOSS `primersearch`.

const AMPLIMER =
  /Sequence: (\S+).*\n.*\n\s*(\S+) hits forward strand at (\d+) with (\d+).*\n.* with (\d+).*\n.*length: (\d+)/g;

/** The products in a report, as the lines of `bda amplicons`. `pairs` has the lines of its input: name, forward, reverse. */
export function primersearchProducts(report: string, pairs: string[]): string[] {
  const primers = new Map(pairs.map((line) => line.trim().split(/\s+/)).map(([name, ...own]) => [name, own]));
  return report
    .split('Primer name ')
    .slice(1)
    .flatMap((section) => {
      const name = section.slice(0, section.indexOf('\n'));
      const [forward, reverse] = primers.get(name) as string[];
      return [...section.matchAll(AMPLIMER)].flatMap(([, record, first, at, left, right, length]) => {
        // It also lists primers of which one starts or ends within the other's site, but outside their product.
        if (Number(length) < Math.max(forward.length, reverse.length)) return [];
        // It prints a primer with its IUPAC codes as classes.
        const isForward = first.replace(/\[\w+\]/g, '?') === forward.replace(/[^ACGT]/g, '?');
        const [start, ...rest] = [
          Number(at) - 1,
          ...(isForward ? ['+', length, left, right] : ['-', length, right, left]),
        ];
        return [name, record, start, start + Number(length), ...rest].join('\t');
      });
    });
}
