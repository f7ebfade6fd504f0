import { isUrl } from '@bd-anchors/serialization/internal';
import { drain, encodeShards, shardsOfFiles } from '@bd-anchors/shards/internal';
import type { CommonFlags, ResourceFlags } from '../flags/flags';
import { InputFiles } from '../input/input-files';
import { checkIndexOutput, checkPaths, writeOutput } from '../output/output';
import { withReporter } from '../output/reporter';
import { describeSizes } from '../input/build-text';

export function run(files: string[], flags: CommonFlags & ResourceFlags & { output: string }): Promise<void> {
  return withReporter(flags, async (reporter) => {
    checkIndexOutput(flags.output);
    await checkPaths(
      (
        await InputFiles.list(
          files.filter((file) => !isUrl(file)),
          {},
          reporter,
        )
      ).all,
      flags.output,
    );
    const paths = files.map((file) => (file === '-' ? '/dev/stdin' : file));
    const merged = encodeShards(
      shardsOfFiles(paths, {
        load: flags.load,
        onProgress: reporter.progress,
        onDownload: reporter.download,
        onRefold(file) {
          const message = `${file} is folded again as prose now is, without invisible characters or spaces in scripts such as Han, so its hits may change`;
          reporter.warnOfEach({ code: 'REFOLDED', message }, file, 'files');
        },
      }),
      {},
    );
    reporter.note(
      `merged ${describeSizes(await drain(merged, (pieces) => writeOutput(flags.output, pieces, reporter)))}`,
    );
  });
}
