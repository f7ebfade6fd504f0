// Request and reply over NATS, for calls that may be long and values that may be large. While it works, the responder
// sends empty messages as heartbeats. A value above the server's payload limit goes through the object store.
import { randomUUID } from 'node:crypto';
import { deserialize, serialize } from 'node:v8';
import { BdError, type ErrorCode, type Message } from '@bd-anchors/core-strings';
import { messageOf, wordingOf } from '@bd-anchors/core-strings/internal';
import { createInbox, type Msg, type Subscription } from '@nats-io/transport-node';
import { Bucket, DamagedObject } from '../store/bucket';
import type { Link } from './connection';

const HEARTBEAT_MS = 500;
/** A responder that is silent for this long is assumed to be dead. */
const SILENCE_MS = 4000;
const LARGE_MESSAGE_TTL_MS = 600_000;
/** Space in a message for what NATS adds. */
const ENVELOPE_BYTES = 256;
const NO_RESPONDERS = 503;

type Outcome = { result: unknown } | ({ code: ErrorCode } & Message);

/** Thrown when nobody listens on the subject, the responder has fallen silent, or a large message has expired. */
export class NoAnswer extends Error {}

export class Calls {
  private constructor(
    private readonly link: Link,
    private readonly largeMessages: Bucket,
  ) {}

  static async open(link: Link): Promise<Calls> {
    return new Calls(link, await Bucket.open(link, 'bda-parcels', LARGE_MESSAGE_TTL_MS));
  }

  get maxBytes(): number {
    return this.link.maxPayload - ENVELOPE_BYTES;
  }

  async call<Result>(subject: string, request: unknown, signal?: AbortSignal): Promise<Result> {
    const outcome = await this.#unwrap<Outcome>(
      await this.#exchange(subject, await this.#wrap(request), signal),
    );
    if ('result' in outcome) return outcome.result as Result;
    throw new BdError(outcome.code, wordingOf(outcome));
  }

  /** Answers calls. `answer` gets a signal that aborts when the caller has gone. */
  serve<Request>(
    subject: string,
    answer: (request: Request, signal: AbortSignal) => Promise<unknown>,
  ): Subscription {
    return this.link.nats.subscribe(subject, {
      // If no reply can be made or sent, the caller hears silence and tries again.
      callback: (error, message) => void (error ?? this.#answer(message, answer).catch(() => undefined)),
    });
  }

  async #answer<Request>(
    message: Msg,
    answer: (request: Request, signal: AbortSignal) => Promise<unknown>,
  ): Promise<void> {
    const caller = new AbortController();
    const heartbeat = setInterval(() => {
      this.link.nats
        .request(String(message.reply), undefined, { timeout: HEARTBEAT_MS })
        .catch((error: { isNoResponders?: () => boolean }) => {
          if (error.isNoResponders?.()) caller.abort();
        });
    }, HEARTBEAT_MS);
    try {
      const outcome = await answer(await this.#unwrap(message.data), caller.signal).then(
        (result): Outcome => ({ result }),
        (error: Error): Outcome => {
          if (caller.signal.aborted) throw error;
          return {
            code: error instanceof BdError ? error.code : 'WORKER_FAILED',
            ...messageOf(wordingOf(error)),
          };
        },
      );
      message.respond(await this.#wrap(outcome));
    } finally {
      clearInterval(heartbeat);
    }
  }

  async #exchange(subject: string, data: Uint8Array, signal: AbortSignal | undefined): Promise<Uint8Array> {
    signal?.throwIfAborted();
    let [resolve, reject]: [(data: Uint8Array) => void, (error: unknown) => void] = [
      () => undefined,
      () => undefined,
    ];
    const answered = new Promise<Uint8Array>((...settlers) => ([resolve, reject] = settlers));
    const abort = (): void => reject(signal?.reason);
    const reply = createInbox();
    const inbox = this.link.nats.subscribe(reply, {
      callback: (error, message) => {
        if (error) reject(error);
        else if (message.headers?.code === NO_RESPONDERS) reject(new NoAnswer('nobody listens'));
        else if (message.data.length === 0) silence.refresh();
        else resolve(message.data);
      },
    });
    const silence = setTimeout(() => reject(new NoAnswer('it fell silent')), SILENCE_MS);
    signal?.addEventListener('abort', abort);
    try {
      this.link.nats.publish(subject, data, { reply });
      return await this.link.unlessDenied(
        (denied) => denied === subject || denied === reply,
        () => answered,
      );
    } finally {
      clearTimeout(silence);
      inbox.unsubscribe();
      signal?.removeEventListener('abort', abort);
    }
  }

  async #wrap(value: unknown): Promise<Uint8Array> {
    const bytes = serialize({ value });
    if (bytes.length <= this.maxBytes) return bytes;
    const name = randomUUID();
    await this.largeMessages.put(name, [bytes]);
    return serialize({ parcel: name });
  }

  async #unwrap<Value>(bytes: Uint8Array): Promise<Value> {
    const envelope = deserialize(bytes) as { value: Value } | { parcel: string };
    if ('value' in envelope) return envelope.value;
    const contents = await this.largeMessages.get(envelope.parcel).catch((error: unknown) => {
      if (!(error instanceof DamagedObject)) throw error;
    });
    if (!contents) throw new NoAnswer('its message has expired');
    // A failure to remove the object does no harm, since it expires anyway.
    this.largeMessages.remove(envelope.parcel).catch(() => undefined);
    return this.#unwrap(contents);
  }
}
