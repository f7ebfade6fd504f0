// The page's Web Worker. It holds one index, and answers the calls that the server otherwise would.
import { BdError, type Message, type Progress } from '@bd-anchors/core-strings';
import { type Collection, type Download, openCollection } from '@bd-anchors/shards/browser';
import { answerSample } from '../src/answers/sample';
import { answer } from '../src/answers/search';
import { DEFAULT_LIMITS } from '../src/limits';
import type { IndexCalls } from './api';
import { openOwnFile } from './open-own-file';
import { inPageWords } from './spelling';
import type { Call, FromWorker, ToWorker } from './worker-messages';

const FIRST_RECORDS = 100;
/** The least time between two reports of progress. */
const PROGRESS_MS = 50;

let source: string | File;
let opening: Promise<Collection> | undefined;
let lastReport = 0;
const running = new Map<number, AbortController>();
/** The searches that wait for the visitor's leave. */
const asking: ((allows: boolean) => void)[] = [];

const send = (message: FromWorker): void => postMessage(message);

function onProgress(progress: Progress): void {
  if (progress.done < progress.total && performance.now() < lastReport + PROGRESS_MS) return;
  lastReport = performance.now();
  send({ progress });
}

function onDownload({ message }: Download): Promise<boolean> {
  send({ question: message });
  return new Promise((resolve) => asking.push(resolve));
}

function open(): Promise<Collection> {
  // An opening that an earlier action began may have been declined along with that action.
  if (opening) return opening.catch(open);
  const onWarning = (warning: Message): void => send({ note: inPageWords(warning) });
  opening =
    typeof source === 'string'
      ? openCollection(source, { onProgress, onDownload })
      : openOwnFile(source, onProgress, onWarning);
  // After a failure, the next call tries again.
  opening.catch(() => (opening = undefined));
  return opening;
}

function callsOn(index: Collection, signal: AbortSignal): IndexCalls {
  return {
    info: async () => index.info,
    search: (query, body) =>
      answer(index, query as Parameters<typeof answer>[1], body, DEFAULT_LIMITS, signal),
    async firstRecords() {
      const places = Array.from({ length: Math.min(index.info.records, FIRST_RECORDS) }, (_, place) => place);
      await index.fetchRecords(places, { signal });
      return places.map((place) => ({ place, length: index.recordLength(place) }));
    },
    async stretch(record, start, end) {
      await index.fetchRecords([record], { signal });
      return index.extract(record, start, Math.min(end, index.recordLength(record)));
    },
    sample: async (body) => answerSample(body),
  };
}

async function run({ id, name, values }: Call): Promise<void> {
  const stop = new AbortController();
  running.set(id, stop);
  try {
    const call = callsOn(await open(), stop.signal)[name] as (...all: unknown[]) => Promise<unknown>;
    send({ id, value: await call(...values) });
  } catch (error) {
    // The file may have been replaced, so the next call opens it again.
    if (error instanceof BdError && ['IO_ERROR', 'DAMAGED_INDEX'].includes(error.code)) opening = undefined;
    const code = error instanceof BdError ? error.code : 'INTERNAL';
    send({ id, error: { code, message: inPageWords(error as Error) } });
  } finally {
    running.delete(id);
  }
}

addEventListener('message', ({ data }: MessageEvent<ToWorker>) => {
  if ('open' in data) source = data.open;
  else if ('call' in data) void run(data.call);
  else if ('stop' in data) running.get(data.stop)?.abort();
  else for (const resolve of asking.splice(0)) resolve(data.allows);
});
