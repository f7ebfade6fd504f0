import { createInbox } from '@nats-io/transport-node';
import type { Link } from '../nats/connection';
import { SUBJECTS, type WorkerReport } from '../nats/subjects';

/**
 * How long to wait for the next reply: if the replies so far are enough, if they are not, and if there are none yet.
 */
const WAIT_MS = { enough: 60, more: 1000, first: 3000 };
const NO_RESPONDERS = 503;

/** Collects a report from each live worker. Their number is unknown, so it waits for slow ones unless `isEnough`. */
export async function survey(
  link: Link,
  isEnough: (reports: WorkerReport[]) => boolean,
): Promise<WorkerReport[]> {
  const { nats } = link;
  const reports: WorkerReport[] = [];
  if (nats.isClosed()) return reports;
  let end!: () => void;
  const ended = new Promise<void>((resolve) => (end = resolve));
  let timer = setTimeout(end, WAIT_MS.first);
  const reply = createInbox();
  const inbox = nats.subscribe(reply, {
    callback: (error, message) => {
      if (error) return;
      if (message.headers?.code === NO_RESPONDERS) return end();
      reports.push(message.json());
      clearTimeout(timer);
      timer = setTimeout(end, isEnough(reports) ? WAIT_MS.enough : WAIT_MS.more);
    },
  });
  try {
    nats.publish(SUBJECTS.survey, undefined, { reply });
    await link.unlessDenied(
      (subject) => subject === SUBJECTS.survey || subject === reply,
      () => ended,
    );
    return reports;
  } finally {
    clearTimeout(timer);
    inbox.unsubscribe();
  }
}
