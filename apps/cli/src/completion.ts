// Generates shell completion scripts. They are static, so that a key press starts no process. They leave the completion
// of paths to the shell, which the completion libraries for commander do not.
import type { Command, Option } from 'commander';

export type Shell = 'bash' | 'zsh' | 'fish';

/** The completions that are offered after `bda` and the given `words`. */
interface Context {
  words: string[];
  flags: Option[];
  /** Subcommands, or the choices of an argument, each with its summary. If there are none, paths are completed. */
  next: [word: string, summary: string][];
}

/** The contexts of a command and all its subcommands. Subcommands come first, since the first match wins. */
function contextsOf(command: Command, words: string[] = []): Context[] {
  const next: Context['next'] = [
    ...command.commands.map((subcommand): [string, string] => [subcommand.name(), subcommand.summary()]),
    ...(command.registeredArguments[0]?.argChoices ?? []).map((choice): [string, string] => [choice, '']),
  ];
  return [
    ...command.commands.flatMap((subcommand) => contextsOf(subcommand, [...words, subcommand.name()])),
    { words, flags: command.createHelp().visibleOptions(command), next },
  ];
}

function namesOf({ short, long }: Option): string[] {
  return [short, long].filter((name) => name !== undefined);
}

/** Shell code that sets `offered` from `line`, `previous` and `current`. It stays empty where a path may follow. */
function offers(contexts: Context[]): string {
  const cases = contexts.map(({ words, flags, next }) => {
    const values = flags
      .filter(({ required }) => required)
      .map((flag) => `        ${namesOf(flag).join('|')}) offered='${flag.argChoices?.join(' ') ?? ''}' ;;`);
    return [
      `    '${['bda', ...words].join(' ')} '*)`,
      '      case $previous in',
      ...values,
      `        *) [[ $current == -* ]] && offered='${flags.flatMap(namesOf).join(' ')}' || offered='${next.map(([word]) => word).join(' ')}' ;;`,
      '      esac ;;',
    ];
  });
  return ['  case $line in', ...cases.flat(), '  esac'].join('\n');
}

function bash(contexts: Context[]): string {
  return `_bda() {
  local line="bda \${COMP_WORDS[*]:1:COMP_CWORD-1} " previous=$3 current=$2 offered
  [[ $previous == = ]] && previous=\${COMP_WORDS[COMP_CWORD-2]}
${offers(contexts)}
  COMPREPLY=($(compgen -W "$offered" -- "$current"))
}
complete -o default -F _bda bda
`;
}

function zsh(contexts: Context[]): string {
  return `#compdef bda
_bda() {
  local line="bda \${words[2,CURRENT-1]} " previous=\${words[CURRENT-1]} current=\${words[CURRENT]} offered
${offers(contexts)}
  if [[ -n $offered ]]; then compadd -- \${=offered}; else _files; fi
}
if [[ \${funcstack[1]} == _bda ]]; then _bda; else compdef _bda bda; fi
`;
}

function fish(contexts: Context[]): string {
  const quoted = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`;
  const lines = contexts.flatMap(({ words, flags, next }) => {
    const start = `complete -c bda -n '__bda_after "${words.join(' ')}${next.length > 0 ? '' : '*'}"'`;
    const flagLine = ({ short, long, required, argChoices, description }: Option): string =>
      [
        start,
        short && `-s ${short.slice(1)}`,
        long && `-l ${long.slice(2)}`,
        required && (argChoices ? `-x -a '${argChoices.join(' ')}'` : '-r'),
        `-d ${quoted(description)}`,
      ]
        .filter(Boolean)
        .join(' ');
    return [
      ...next.map(([word, summary]) => `${start} -f -a ${word} -d ${quoted(summary)}`),
      ...flags.map(flagLine),
    ];
  });
  return `function __bda_after
  set -l words (commandline -opc)
  string match -q -- $argv[1] "$words[2..]"
end
${lines.join('\n')}
`;
}

/** `program` must have the flags of all its commands. */
export function completionScript(program: Command, shell: Shell): string {
  return { bash, zsh, fish }[shell](contextsOf(program));
}
