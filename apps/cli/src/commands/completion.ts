import type { Command } from 'commander';
import { completionScript, type Shell } from '../completion';

export async function run(shell: Shell, _flags: object, command: Command): Promise<void> {
  process.stdout.write(completionScript(command.parent as Command, shell));
}
