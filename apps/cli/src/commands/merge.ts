import { drain, encodeShards, shardsOfFiles } from '@bd-anchors/shards/internal';
import type { CommonFlags, ResourceFlags } from '../flags';
import { InputFiles } from '../input-files';
import { checkIndexOutput, checkPaths, writeOutput } from '../output';
import { withReporter } from '../reporter';
import { describeSizes } from '../build-text';

export function run(files: string[], flags: CommonFlags & ResourceFlags & { output: string }): Promise<void> {
  return withReporter(flags, async (reporter) => {
    checkIndexOutput(flags.output);
    await checkPaths((await InputFiles.list(files, {}, reporter)).all, flags.output);
    const paths = files.map((file) => (file === '-' ? '/dev/stdin' : file));
    const merged = encodeShards(
      shardsOfFiles(paths, { load: flags.load, onProgress: reporter.progress }),
      {},
    );
    reporter.note(
      `merged ${describeSizes(await drain(merged, (pieces) => writeOutput(flags.output, pieces, reporter)))}`,
    );
  });
}
