import { existsSync, readFileSync, realpathSync } from 'node:fs';
import path from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { systemPath } from './file-names';

/** The rules of one ignore file, and the relative path from its folder to the folder being walked. */
interface Level {
  rules: Ignore;
  prefix: string;
}

/** A file's text, or undefined if there is no such file. */
function readIfThere(file: string): string | undefined {
  try {
    return readFileSync(systemPath(file), 'utf8');
  } catch (error) {
    if (['ENOENT', 'ENOTDIR', 'EISDIR'].includes(String((error as NodeJS.ErrnoException).code)))
      return undefined;
    throw error;
  }
}

function levelsOf(file: string): Level[] {
  const text = readIfThere(file);
  return text === undefined
    ? []
    : [{ rules: ignore({ ignorecase: false, allowRelativePaths: true }).add(text), prefix: '' }];
}

/**
 * The path of a repository's `info/exclude`. In a worktree or a submodule, `.git` is a file that names git's folder. A
 * worktree's git folder in turn names the shared one.
 */
function excludeFileOf(repository: string): string {
  const named = /^gitdir: (.+)/.exec(readIfThere(`${repository}/.git`) ?? '')?.[1];
  const gitFolder = path.resolve(repository, named ?? '.git');
  return path.resolve(gitFolder, readIfThere(`${gitFolder}/commondir`)?.trim() ?? '', 'info/exclude');
}

function isRepository(folder: string): boolean {
  return existsSync(systemPath(`${folder}/.git`));
}

/** The gitignore rules that apply in one folder. A deeper ignore file overrides a higher one. */
export class GitIgnore {
  private constructor(private readonly levels: Level[]) {}

  /** The rules for `folder`, including those of the folders above it, up to the top of its repository. */
  static at(folder: string): GitIgnore {
    const real = folder.isWellFormed() ? realpathSync(folder) : path.resolve(folder);
    let top = real;
    while (!isRepository(top) && path.dirname(top) !== top) top = path.dirname(top);
    if (!isRepository(top)) top = real;
    let rules = new GitIgnore([]).#with(top, []);
    for (const name of path.relative(top, real).split(path.sep).filter(Boolean))
      rules = rules.enter((top = path.join(top, name)), name);
    return rules;
  }

  ignores(name: string, isFolder: boolean): boolean {
    if (name === '.git') return true;
    for (const { rules, prefix } of this.levels) {
      const { ignored, unignored } = rules.test(prefix + name + (isFolder ? '/' : ''));
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  /** The rules in the folder `name`, whose path is `folder`. */
  enter(folder: string, name: string): GitIgnore {
    const above = this.levels.map(({ rules, prefix: outer }) => {
      const prefix = `${outer}${name}/`;
      // If an ignored folder is walked anyway, its contents must not count as ignored just for being in it.
      const exception = `!/${prefix.replace(/[\\*?[\]]/g, '\\$&')}`;
      const innerRules = rules.ignores(prefix)
        ? ignore({ ignorecase: false, allowRelativePaths: true }).add(rules).add(exception)
        : rules;
      return { rules: innerRules, prefix };
    });
    return this.#with(folder, above);
  }

  #with(folder: string, above: Level[]): GitIgnore {
    return new GitIgnore([
      ...levelsOf(`${folder}/.gitignore`),
      ...(isRepository(folder) ? levelsOf(excludeFileOf(folder)) : above),
    ]);
  }
}
