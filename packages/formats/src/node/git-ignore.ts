import { existsSync, readFileSync, realpathSync } from 'node:fs';
import path from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { systemPath } from './file-names';

/** One ignore file, and the way from its folder to the one being walked. */
interface Level {
  rules: Ignore;
  way: string;
}

function rulesIn(file: string): Ignore[] {
  try {
    return [
      ignore({ ignorecase: false, allowRelativePaths: true }).add(readFileSync(systemPath(file), 'utf8')),
    ];
  } catch (error) {
    if (['ENOENT', 'ENOTDIR', 'EISDIR'].includes(String((error as NodeJS.ErrnoException).code))) return [];
    throw error;
  }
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
    const levelsOf = (file: string): Level[] =>
      rulesIn(`${folder}/${file}`).map((rules) => ({ rules, way: '' }));
    return new GitIgnore([
      ...levelsOf('.gitignore'),
      ...(isRepository(folder) ? levelsOf('.git/info/exclude') : above),
    ]);
  }
}
