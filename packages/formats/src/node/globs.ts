import { BdError } from '@bd-anchors/core-strings';
import { say } from '@bd-anchors/core-strings/internal';

/** Whether an entry is excluded. `paths` has its path relative to the top of the walk, and its full path. */
export type Excluder = (name: string, paths: string[], isFolder: boolean) => boolean;

/** Parentheses are plain letters, as in `*(1).txt`, unless they can only be one of bash's extended patterns. */
const EXTENDED = /[!@]\(.*\)|[*?+]\(.*\|.*\)/;

/** Compiles globs as the shell does, but they match hidden files too. A glob without a slash matches at any depth. */
export async function excluder(globs: string[]): Promise<Excluder> {
  if (globs.length === 0) return () => false;
  if (globs.includes(''))
    throw new BdError(
      'BAD_ARGUMENT',
      say`${{ option: 'exclude' }} must be a glob such as '*.min.js', not empty`,
    );
  const { Minimatch } = await import('minimatch');
  const rules = globs.map((glob) => {
    const bare = glob.replace(/(?<=.)\/+$/, '');
    const options = { dot: true, nonegate: true, nocomment: true, noext: !EXTENDED.test(glob) };
    return {
      forms: [bare, bare.replace(/^\.?\/(?=.)/, '')].map((form) => new Minimatch(form, options)),
      isPath: bare.includes('/'),
      needsFolder: bare !== glob,
    };
  });
  return (name, paths, isFolder) =>
    rules.some(
      ({ forms, isPath, needsFolder }) =>
        (isFolder || !needsFolder) &&
        (isPath ? paths : [name]).some((candidate) =>
          forms.some((form) => form.match(isFolder && isPath ? `${candidate}/` : candidate)),
        ),
    );
}
