import { hasProgram, shell, temporaryFolder } from '@bd-anchors/oracles';
import { describe, expect, test } from 'vitest';
import { commandFlags, COMMANDS } from '../command-specs';

const run = (script, folder = temporaryFolder({})) => shell(folder, script);
const headingsOf = (command) => run(`bda ${command} --help`).stdout.match(/^\w[\w ]*:$/gm);

test('help starts with examples and common flags, and ends with rare ones', () => {
  expect(run('bda locate --help').stdout).toMatch(
    /Examples:\n {2}bda locate[^]*--min-length[^]*default:\s+64/,
  );
  expect(headingsOf('locate').join(' ')).toMatch(
    /^Examples: Arguments: Patterns: Errors: Output: .* Tuning: Cluster: Options:$/,
  );
  expect(headingsOf('worker').slice(0, 2)).toEqual(['Examples:', 'Cluster:']);
});

test('-h fits one screen, and has the flags of the examples that it shows', () => {
  const names = ['', 'collections', ...COMMANDS.map(({ name }) => name)];
  const screens = run(names.map((name) => `bda ${name} -h`).join('; echo ===; ')).stdout.split('===\n');
  for (const [i, screen] of screens.entries()) {
    expect(screen).toMatch(`Usage: bda ${names[i]}`);
    expect(screen.split('\n').length - 1, screen).toBeLessThanOrEqual(24);
    for (const flag of screen
      .match(/^ {2}bda .*/gm)
      ?.join(' ')
      .match(/(?<= )--?[a-z][\w-]*/g) ?? [])
      expect(screen).toMatch(new RegExp(`^ {2}(-\\w, )?${flag}\\b`, 'm'));
  }
  expect(screens[names.indexOf('locate')]).toMatch(/--mismatches[^]*--help lists \d+ more flags/);
});

test.each(COMMANDS)('the examples of $name use only its flags', async (spec) => {
  const known = (await commandFlags(spec)).flatMap(({ short, long }) => [short, long]);
  expect(spec.examples.length).toBeGreaterThan(0);
  expect(known).toEqual(expect.arrayContaining(spec.examples.join(' ').match(/(?<= )--?[a-z][\w-]*/g) ?? []));
});

// Each prints what is offered for the last word of `line`. Bash itself offers paths where its function offers nothing.
const COMPLETERS = {
  bash: (line) =>
    `source bash.txt; COMP_WORDS=(${line}); COMP_CWORD=$((\${#COMP_WORDS[@]} - 1)); _bda bda "\${COMP_WORDS[-1]}" "\${COMP_WORDS[-2]}"; printf "%s\\n" \${COMPREPLY[@]:-\${COMP_WORDS[-1]}*}`,
  zsh: (line) =>
    `compdef() {}; compadd() { print -l -- \${(M)@:#$words[-1]*} }; _files() { print -l $words[-1]* }; source zsh.txt; words=(${line}); CURRENT=$#words; _bda`,
  fish: (line) => `source fish.txt; complete -C "${line}" | cut -f 1`,
};

describe.each(Object.keys(COMPLETERS))('completion in %s', (name) => {
  test.skipIf(!hasProgram(name))('offers commands, flags, choices and paths', () => {
    const folder = temporaryFolder({ 'genome.fa': '' });
    expect(run(`bda completion ${name} > ${name}.txt`, folder).status).toBe(0);
    const offered = {
      'bda de': 'dedup density',
      'bda collections pr': 'prune',
      'bda collections prune --ol': '--older-than',
      'bda completion z': 'zsh',
      'bda locate genome.fa --exa': '--exact-end --exact-start',
      'bda nearest genome.fa --output-format bl': 'blast6',
      'bda locate gen': 'genome.fa',
      'bda count x -f gen': 'genome.fa',
    };
    for (const [line, words] of Object.entries(offered))
      expect(run(`${name} -c '${COMPLETERS[name](line)}' | sort | xargs`, folder).stdout, line).toBe(
        `${words}\n`,
      );
  });
});
