// A build or a push claims each shard before it touches it, so that `prune` leaves what no collection lists yet. A
// claim is an empty object `claim/TAG/INBOX`, and holds for as long as its maker is subscribed to that inbox.
import { createInbox, RequestError, type Subscription, TimeoutError } from '@nats-io/transport-node';
import { type Bucket, tagOf } from './bucket';
import type { Link } from '../nats/connection';

export const CLAIM = 'claim/';

export class Claims {
  readonly #inbox = createInbox();
  readonly #names = new Set<string>();

  private constructor(private readonly bucket: Bucket) {}

  /** Runs `work` with claims that end when it does. */
  static async during<Result>(bucket: Bucket, work: (claims: Claims) => Promise<Result>): Promise<Result> {
    const claims = new Claims(bucket);
    const { link } = bucket;
    const listen = (): Subscription =>
      link.nats.subscribe(claims.#inbox, { callback: (error, message) => void (error ?? message.respond()) });
    const subscription = await link.persistently(() => link.subscribed(listen));
    try {
      const result = await work(claims);
      // After a failure the server may be away, and they are left to `prune`.
      for (const name of claims.#names) await bucket.remove(name).catch(() => undefined);
      return result;
    } finally {
      subscription.unsubscribe();
    }
  }

  /** Claims all objects of a shard's id, or of a collection's name. */
  async add(key: string): Promise<void> {
    const name = `${CLAIM}${tagOf(`/${key}`)}/${this.#inbox}`;
    if (this.#names.has(name)) return;
    this.#names.add(name);
    await this.bucket.put(name, []);
  }
}

/** One that is subscribed but silent may only be busy. */
function isListening(link: Link, inbox: string): Promise<boolean> {
  return link.persistently(() =>
    link.nats.request(inbox, undefined, { timeout: link.requestMs }).then(
      () => true,
      (error: unknown) => {
        if (error instanceof RequestError && error.isNoResponders()) return false;
        if (error instanceof TimeoutError) return true;
        throw error;
      },
    ),
  );
}

/** The claims that hold now: their names, and the tags of the objects that they cover. */
export async function liveClaims(bucket: Bucket): Promise<{ names: Set<string>; tags: Set<string> }> {
  const live = { names: new Set<string>(), tags: new Set<string>() };
  const inboxes = new Map<string, boolean>();
  for (const { name } of await bucket.infos(CLAIM)) {
    const [, tag, inbox] = name.split('/');
    if (!inboxes.has(inbox)) inboxes.set(inbox, await isListening(bucket.link, inbox));
    if (!inboxes.get(inbox)) continue;
    live.names.add(name);
    live.tags.add(tag);
  }
  return live;
}
