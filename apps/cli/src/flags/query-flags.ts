import { BdError } from '@bd-anchors/core-strings';
import type { ShowTextOptions } from '@bd-anchors/shards';
import type { Query } from '@bd-anchors/shards/internal';
import { Option } from 'commander';
import { flagName, group, number, once, share } from './flags';

/** The defaults that the help shows for flags with choices. */
const DEFAULTS: Record<string, string> = { mode: 'exact', strategy: 'auto' };

/** Makes the flags for the named options of a query, from its definition. */
export function flagsOf({ options }: Pick<Query, 'options'>, ...names: string[]): Option[] {
  return names.map((name) => {
    const spec = options[name];
    if (spec.type === 'integer' && spec.whenBare !== undefined)
      return number(`${flagName(name)} [n]`, spec.description, spec.least).preset(String(spec.whenBare));
    if (spec.type === 'integer') return number(`${flagName(name)} <n>`, spec.description, spec.least);
    if (spec.type === 'flag') return new Option(flagName(name), spec.description);
    if (spec.type === 'share')
      return new Option(`${flagName(name)} <share>`, spec.description).argParser(share);
    if (spec.type === 'string')
      return new Option(`${flagName(name)} <${spec.value}>`, spec.description).argParser(once);
    return new Option(`${flagName(name)} <${name}>`, spec.description)
      .choices(spec.choices)
      .default(DEFAULTS[name]);
  });
}

/** The flags of `locate` and `count` for search with errors (Hamming or Levenshtein distance). */
export function errorFlags(query: Pick<Query, 'options'>): Option[] {
  return group(
    'Errors:',
    flagsOf(
      query,
      'mismatches',
      'edits',
      'best',
      'degenerate',
      'exactStart',
      'exactEnd',
      'circular',
      'pam',
      'pamBefore',
    ),
  );
}

/** Converts parsed flags to the library's options for a query. */
export function optionsOf<Flags extends object>(query: Query, flags: Flags): Flags {
  return { ...flags, ...query.resolve?.(flags) };
}

/** Refuses `--show-text` where the output has no place for it. */
export function checkShowText(flags: ShowTextOptions & { outputFormat: string; summary?: boolean }): void {
  const { showText, outputFormat, summary } = flags;
  if (showText === undefined) return;
  if (summary)
    throw new BdError('BAD_ARGUMENT', 'a summary has no rows for --show-text; leave out one of them');
  if (!['tsv', 'jsonl'].includes(outputFormat))
    throw new BdError('BAD_ARGUMENT', `${outputFormat} has no column for --show-text; choose tsv or jsonl`);
}
