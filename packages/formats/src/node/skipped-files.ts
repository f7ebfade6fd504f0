import type { MessagePart } from '@bd-anchors/core-strings';
import { say, type Wording } from '@bd-anchors/core-strings/internal';
import { listFirst } from '../tally';
import { ARROW_HINT } from '../bytes/unpack';

/** Each reason not to read a file, with its plural and with what to do if the file was meant to be read. */
const KINDS = {
  'dangling link': ['dangling links'],
  'socket, pipe or device': ['sockets, pipes or devices'],
  'hidden file or folder': ['hidden files or folders', 'to read a hidden one, name it as an input'],
  'saved index': ['saved indexes'],
  'archive or binary file': ['archives or binary files'],
  'file without sequences': ['files without sequences'],
  'file of another format': ['files of another format'],
  'file without rows': ['files without rows'],
  'Arrow file': ['Arrow files', `Arrow is not read, so ${ARROW_HINT}`],
  'JSON file': [
    'JSON files',
    say`to read JSON as rows, name the text's field with ${{ option: 'field' }}, and any inner array with ${{ option: 'rows' }}`,
  ],
  'CSV or TSV file': [
    'CSV or TSV files',
    say`to read CSV or TSV as rows, name the text's column with ${{ option: 'field' }}`,
  ],
} satisfies Record<string, [plural: string, advice?: Wording]>;

export type SkippedKind = keyof typeof KINDS;

/** Collects the files in folders that were skipped, to report them in one line. */
export class SkippedFiles {
  readonly #files = new Map<SkippedKind, string[]>();

  get count(): number {
    return [...this.#files.values()].reduce((sum, { length }) => sum + length, 0);
  }

  readonly add = (file: string, kind: SkippedKind): void => {
    const files = this.#files.get(kind) ?? [];
    this.#files.set(kind, files);
    files.push(file);
  };

  /** Lists the number of files of each kind, with the first few names. */
  describe(): string {
    const kinds = [...this.#files].map(
      ([kind, files]) =>
        `${files.length} ${files.length === 1 ? kind : KINDS[kind][0]} (${listFirst(files)})`,
    );
    return kinds.join(', ');
  }

  /** Advice for the skipped files that look like data. Each piece of advice starts with a semicolon. */
  hints(): MessagePart[] {
    return [...this.#files.keys()].flatMap((kind) =>
      KINDS[kind].slice(1).flatMap((advice) => say`; ${advice}`),
    );
  }

  /** The error's message for an `input` in which nothing was found to read. */
  describeEmpty(input: string): Wording {
    const skipped = this.count > 0 ? ` (skipped ${this.describe()})` : '';
    const hints = this.hints();
    const usual = say`; check the path, the format, and any ${{ option: 'exclude' }} or ${{ option: 'gitignore' }}`;
    return say`${input} holds no letters${skipped}${hints.length > 0 ? hints : usual}`;
  }
}
