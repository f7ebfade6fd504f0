// Completion scripts are written out whole, so that a key press starts no process. They leave paths to the shell, which
// the libraries for commander do not.
import type { Command, Option } from 'commander';

export type Shell = 'bash' | 'zsh' | 'fish';

/** What may follow some words after `bda`. */
interface Place {
  words: string[];
  flags: Option[];
  /** Commands, or the choices of an argument, each with its summary. If there are none, paths follow. */
  next: [word: string, summary: string][];
}

/** Inner ones come first. */
function placesOf(command: Command, words: string[] = []): Place[] {
  const next: Place['next'] = [
    ...command.commands.map((own): [string, string] => [own.name(), own.summary()]),
    ...(command.registeredArguments[0]?.argChoices ?? []).map((choice): [string, string] => [choice, '']),
  ];
  return [
    ...command.commands.flatMap((own) => placesOf(own, [...words, own.name()])),
    { words, flags: command.createHelp().visibleOptions(command), next },
  ];
}

function namesOf({ short, long }: Option): string[] {
  return [short, long].filter((name) => name !== undefined);
}

/** Sets `offered` from `line` and `previous`. It is empty where a path may follow. */
function offers(places: Place[]): string {
  const cases = places.map(({ words, flags, next }) => {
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

function bash(places: Place[]): string {
  return `_bda() {
  local line="bda \${COMP_WORDS[*]:1:COMP_CWORD-1} " previous=$3 current=$2 offered
  [[ $previous == = ]] && previous=\${COMP_WORDS[COMP_CWORD-2]}
${offers(places)}
  COMPREPLY=($(compgen -W "$offered" -- "$current"))
}
complete -o default -F _bda bda
`;
}

function zsh(places: Place[]): string {
  return `#compdef bda
_bda() {
  local line="bda \${words[2,CURRENT-1]} " previous=\${words[CURRENT-1]} current=\${words[CURRENT]} offered
${offers(places)}
  if [[ -n $offered ]]; then compadd -- \${=offered}; else _files; fi
}
if [[ \${funcstack[1]} == _bda ]]; then _bda; else compdef _bda bda; fi
`;
}

function fish(places: Place[]): string {
  const quoted = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`;
  const lines = places.flatMap(({ words, flags, next }) => {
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
  return { bash, zsh, fish }[shell](placesOf(program));
}
