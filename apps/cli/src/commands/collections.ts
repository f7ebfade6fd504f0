import { plainTable } from '@bd-anchors/formats';
import { plural } from '@bd-anchors/formats/internal';
import { withCluster } from '../cluster';
import type { CommonFlags, NatsFlags, OutputFlags } from '../flags/flags';
import { checkPaths, writeResults } from '../output/output';
import { withReporter } from '../output/reporter';

const COLUMNS = ['name', 'state', 'alphabet', 'minLength', 'records', 'letters', 'shards', 'storedBytes'];
const UNKNOWN = { alphabet: '', minLength: 0, records: 0, letters: 0, shards: 0 };

export function list(flags: NatsFlags & OutputFlags<'tsv' | 'jsonl'>): Promise<void> {
  return withReporter(flags, async (reporter) => {
    await checkPaths([], flags.output);
    const table = plainTable<Record<string, string | number>>(flags.outputFormat, COLUMNS);
    const lines = (await withCluster(flags, (cluster) => cluster.list())).map(
      ({ name, info, storedBytes }) => {
        const { alphabet, minLength, records, letters, shards } = info ?? UNKNOWN;
        return table.line({
          name,
          state: info ? 'whole' : 'damaged',
          alphabet,
          minLength,
          records,
          letters,
          shards,
          storedBytes,
        });
      },
    );
    await writeResults(flags, [table.header, ...lines], reporter);
  });
}

export function remove(name: string, flags: NatsFlags & CommonFlags): Promise<void> {
  return withReporter(flags, async (reporter) => {
    await withCluster(flags, (cluster) => cluster.remove(name));
    reporter.note(`removed ${name}; \`bda collections prune\` frees its shards`);
  });
}

export function prune(flags: NatsFlags & CommonFlags & { olderThan?: number }): Promise<void> {
  return withReporter(flags, async (reporter) => {
    const { objects, bytes } = await withCluster(flags, (cluster) =>
      cluster.prune({ olderThanSeconds: flags.olderThan }),
    );
    reporter.note(`freed ${plural(bytes, 'byte')} in ${plural(objects, 'object')}`);
  });
}
