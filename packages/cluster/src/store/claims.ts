// A build or a push claims each shard before touching it, so that `prune` spares shards that no collection lists yet.
// A claim is an empty object `claim/TAG/INBOX`, and is valid while its owner is subscribed to that inbox.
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
      // If `work` throws, the server may be away, so the claims are then left for `prune` to remove.
      for (const name of claims.#names) await bucket.remove(name).catch(() => undefined);
      return result;
    } finally {
      subscription.unsubscribe();
    }
  }

  /** Claims all objects named `…/key`, where `key` is the id of a shard or a job, or a collection's name. */
  async add(key: string): Promise<void> {
    const name = `${CLAIM}${tagOf(`/${key}`)}/${this.#inbox}`;
    if (this.#names.has(name)) return;
    this.#names.add(name);
    await this.bucket.put(name, []);
  }
}

/** Whether a claim's owner is alive. An owner that is subscribed but silent counts, since it may only be busy. */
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
