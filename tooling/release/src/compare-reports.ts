// Compares a report of the public interface with that of a release. A line may gain choices, but not change otherwise.

/** Released lines that now read differently, though no program can break by it. */
const REWRITTEN = new Map([['const FORMAT_VERSION = 1;', 'const FORMAT_VERSION: number;']]);

/** A list such as `a | b | c`. A single quoted word counts as one too, since it may become a list. */
const CHOICES = /[^\s;:(),<>[\]]+(?: \| [^\s;:(),<>[\]]+)+|'[^']*'|"[^"]*"/g;

interface Entry {
  /** The package, and the declaration, command or route that the line belongs to. */
  owner: string;
  line: string;
  /** The line without its lists, and those lists. */
  frame: string;
  choices: string[][];
}

function entriesOf(report: string, rewrite = (line: string) => line): Entry[] {
  let [section, heading] = ['', ''];
  return report.split('\n').flatMap((given) => {
    const line = rewrite(given).replace(/,$/, '');
    if (line.startsWith('// ')) [section, heading] = [line, ''];
    // A declaration keeps its members under its name, whatever else its first line says.
    if (/^\w/.test(line)) heading = line.split(/[ <(]/, 2).join(' ');
    if (line === '') return [];
    const choices = Array.from(line.matchAll(CHOICES), ([list]) => list.split(' | '));
    return [{ owner: `${section} ${heading}`.trim(), line, frame: line.replace(CHOICES, '…'), choices }];
  });
}

const UNEXPORTED = '// Mentioned above, but not exported';

/** A declaration that was only mentioned may come to be exported by any package. */
function isSameOwner(released: string, current: string): boolean {
  return (
    released === current ||
    (released.startsWith(UNEXPORTED) && current.endsWith(released.slice(UNEXPORTED.length)))
  );
}

/** The lines of a released report that the current one lacks or narrows, each with its owner. */
export function lostLines(released: string, current: string): string[] {
  const entries = entriesOf(current);
  const isKept = (old: Entry): boolean =>
    entries.some(
      ({ owner, frame, choices }) =>
        isSameOwner(old.owner, owner) &&
        frame === old.frame &&
        old.choices.every((list, i) => list.every((choice) => choices[i].includes(choice))),
    );
  return entriesOf(released, (line) => REWRITTEN.get(line) ?? line)
    .filter((old) => !isKept(old))
    .map(({ owner, line }) => `${owner}: ${line.trim()}`);
}
