import { existsSync, readFileSync, realpathSync } from 'node:fs';
import path from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { systemPath } from './file-names';

/** One ignore file, and the way from its folder to the one being walked. */
interface Level {
  rules: Ignore;
  way: string;
}

/** Nothing if there is no such file. */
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
    : [{ rules: ignore({ ignorecase: false, allowRelativePaths: true }).add(text), way: '' }];
}

/** In a worktree or a submodule, `.git` is a file that names git's folder. A worktree's names the shared one in turn. */
function excludeFileOf(repository: string): string {
  const named = /^gitdir: (.+)/.exec(readIfThere(`${repository}/.git`) ?? '')?.[1];
  const gitFolder = path.resolve(repository, named ?? '.git');
  return path.resolve(gitFolder, readIfThere(`${gitFolder}/commondir`)?.trim() ?? '', 'info/exclude');
}

function isRepository(folder: string): boolean {
  return existsSync(systemPath(`${folder}/.git`));
}

/** The rules of git that hold in one folder. A deeper file outranks a higher one. */
export class GitIgnore {
  private constructor(private readonly levels: Level[]) {}

  /** With the rules of the folders above it, as far up as its repository's top. */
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
    for (const { rules, way } of this.levels) {
      const { ignored, unignored } = rules.test(way + name + (isFolder ? '/' : ''));
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  /** The rules in the folder `name`, whose path is `folder`. */
  enter(folder: string, name: string): GitIgnore {
    const above = this.levels.map(({ rules, way: outer }) => {
      const way = `${outer}${name}/`;
      // A folder that is walked in spite of this file's rules must not pass their verdict on to its contents.
      const exception = `!/${way.replace(/[\\*?[\]]/g, '\\$&')}`;
      const own = rules.ignores(way)
        ? ignore({ ignorecase: false, allowRelativePaths: true }).add(rules).add(exception)
        : rules;
      return { rules: own, way };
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
