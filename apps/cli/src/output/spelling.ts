// How the command writes the hints of errors and warnings: options as flags, and functions as commands.
import { type Hint, type Message, spellMessage } from '@bd-anchors/core-strings';
import { flagName } from '../flags/flags';

const COMMANDS: Record<string, string> = {
  mergeCollections: 'merge',
  runWorker: 'worker',
  writeCollection: 'index',
  'Cluster.list': 'collections list',
  'Cluster.prune': 'collections prune',
  'Cluster.remove': 'collections remove',
};

/** A shell would interpret the values of these, such as `data[]` or `*`. */
const QUOTED = new Set(['rows', 'field', 'dropLetters']);

function asFlag({ option, value, ofQueries, call = '' }: Hint): string {
  if (option === undefined) return `\`bda ${COMMANDS[call] ?? call}\``;
  if (option === 'token' || option === 'connections' || option === 'timeout')
    return `BDA_HTTP_${option.toUpperCase()}`;
  const flag = ofQueries ? `--query-${option}` : flagName(option);
  if (value === undefined) return flag;
  if (option === 'maxMemory') return `${flag} ${Math.ceil(Number(value) / 1e6)}M`;
  return QUOTED.has(option) ? `${flag} '${value}'` : `${flag} ${value}`;
}

/** The text of an error or a warning, with its hints written as flags and commands. */
export function withFlagHints(message: Message): string {
  return spellMessage(message, asFlag);
}
