import { BdError } from '@bd-anchors/core-strings';
import { say, wordingOf } from '@bd-anchors/core-strings/internal';
import { escapeControls } from '@bd-anchors/formats/internal';
import { isUrl, withoutSecrets } from '@bd-anchors/serialization/internal';
import type { Collection } from '@bd-anchors/shards';
import type { CommonFlags, ResourceFlags } from '../flags/flags';
import { writeOutput } from '../output/output';
import { type Reporter, withReporter } from '../output/reporter';
import { openIndex } from '../input/target';

/** Enough for the largest shard, and little enough that a large file is checked a shard at a time. */
const CHECK_MEMORY = 2 ** 32 + 2 ** 28;

/** Runs `work` on a saved index, and adds the file's name to any error. */
export async function withIndexFile<Result>(
  file: string,
  { maxMemory = CHECK_MEMORY, load }: ResourceFlags,
  reporter: Reporter,
  work: (index: Collection) => Promise<Result>,
): Promise<Result> {
  const index = await openIndex(file, { threads: 1, maxMemory, load }, reporter);
  const name = withoutSecrets(file);
  try {
    return await work(index);
  } catch (error) {
    throw error instanceof BdError && !error.message.includes(name)
      ? new BdError(error.code, say`${name}: ${wordingOf(error)}`)
      : error;
  } finally {
    await index.close();
  }
}

export function run(file: string, flags: CommonFlags & ResourceFlags): Promise<void> {
  return withReporter(flags, async (reporter) => {
    // Every byte is read, so a download is quickest.
    const load = isUrl(file) && flags.load === 'auto' ? 'memory' : flags.load;
    await withIndexFile(file, { ...flags, load }, reporter, (index) =>
      index.verify({ onProgress: reporter.progress }),
    );
    await writeOutput('-', [`${escapeControls(withoutSecrets(file))}: OK\n`], reporter);
  });
}
