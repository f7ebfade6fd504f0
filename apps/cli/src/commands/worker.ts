import { runWorker } from '@bd-anchors/cluster';
import { natsOptions } from '../cluster';
import type { CommonFlags, NatsFlags, ResourceFlags } from '../flags/flags';
import { withReporter } from '../output/reporter';

export function run(flags: NatsFlags & ResourceFlags & CommonFlags): Promise<void> {
  const { threads, maxMemory, load } = flags;
  const stop = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => stop.abort());
  return withReporter(flags, (reporter) =>
    runWorker({
      ...natsOptions(flags),
      threads,
      maxMemory,
      load,
      signal: stop.signal,
      onLog: (line) => reporter.note(line),
    }),
  );
}
