import { completionScript, type Shell } from '../completion';
import { createProgram } from '../program';

export async function run(shell: Shell): Promise<void> {
  process.stdout.write(completionScript(await createProgram(() => true), shell));
}
