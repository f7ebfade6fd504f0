import { BdError } from '@bd-anchors/core-strings';
import { escapeControls } from '@bd-anchors/formats/internal';
import type { CollectionInfo } from '@bd-anchors/shards';
import type { CommonFlags, ResourceFlags } from '../flags';
import { writeOutput } from '../output';
import { type Reporter, withReporter } from '../reporter';
import { openIndex } from '../target';

/** Enough for the largest shard, and little enough that a large file is checked a shard at a time. */
const CHECK_MEMORY = 2 ** 32 + 2 ** 28;

export async function checkIndexFile(
  file: string,
  flags: ResourceFlags,
  rebuild: boolean,
  reporter: Reporter,
): Promise<CollectionInfo> {
  const index = await openIndex(file, { threads: 1, maxMemory: flags.maxMemory ?? CHECK_MEMORY }, reporter);
  try {
    await index.verify({ rebuild, onProgress: reporter.progress });
    return index.info;
  } catch (error) {
    throw error instanceof BdError && !error.message.includes(file)
      ? new BdError(error.code, `${file}: ${error.message}`)
      : error;
  } finally {
    await index.close();
  }
}

export function run(file: string, flags: CommonFlags & ResourceFlags): Promise<void> {
  return withReporter(flags, async (reporter) => {
    await checkIndexFile(file, flags, true, reporter);
    await writeOutput('-', [`${escapeControls(file)}: OK\n`], reporter);
  });
}
