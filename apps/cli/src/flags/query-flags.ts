import type { Query } from '@bd-anchors/shards/internal';
import { Option } from 'commander';
import { flagName, group, number } from './flags';

/** Choices that show a default in the help. */
const DEFAULTS: Record<string, string> = { mode: 'exact', strategy: 'auto' };

/** The flags for some options of a query. */
export function flagsOf({ options }: Pick<Query, 'options'>, ...names: string[]): Option[] {
  return names.map((name) => {
    const spec = options[name];
    if (spec.type === 'integer') return number(`${flagName(name)} <n>`, spec.description, spec.least);
    if (spec.type === 'flag') return new Option(flagName(name), spec.description);
    return new Option(`${flagName(name)} <${name}>`, spec.description)
      .choices(spec.choices)
      .default(DEFAULTS[name]);
  });
}

/** Those of `locate` and `count` that allow errors. */
export function errorFlags(query: Pick<Query, 'options'>): Option[] {
  return group(
    'Errors:',
    flagsOf(query, 'mismatches', 'edits', 'best', 'degenerate', 'exactStart', 'exactEnd', 'circular'),
  );
}

/** The library's options, from the flags. */
export function optionsOf<Flags extends object>(query: Query, flags: Flags): Flags {
  return { ...flags, ...query.resolve?.(flags) };
}
