// Reads a file from an HTTP host by range requests, in Node and in browsers.
//
// Requests carry only a Range header of one range from a given start, unless there are credentials. So a page needs no
// CORS preflight for them (Fetch standard, "CORS-safelisted request-header"), which many static hosts do not answer.
import type { BdError } from '@bd-anchors/core-strings';
import { concat } from '@bd-anchors/core-strings/internal';
import { type ByteSource, changedError, type FileEnds } from './byte-source';
import {
  checkHeaders,
  checkStatus,
  fetchFailure,
  hostError,
  type Range,
  rangeHeader,
  readBody,
  UNCOMPRESSED_ADVICE,
  wrongRangeError,
} from './http-replies';
import { PassingFailure, Retries } from './retries';
import { authorizationFor, pageAddress, withoutSecrets } from './urls';

export interface HttpOptions {
  connections: number;
  /** The milliseconds of silence after which a request is sent again. */
  timeout: number;
  token?: string;
}

/** After a redirect, these statuses can mean that the link that it gave has expired. */
const EXPIRED = [400, 401, 403, 404, 410];
const RANGE_NOT_SATISFIABLE = 416;
/** Chromium's cache would take the requests for one URL one at a time. */
const UNCACHED = { cache: 'no-store' } as const;
/** The time allowed for finding out why a browser's requests fail. */
const PROBE_MS = 3000;

/** Reads a reply. It calls `onLife` whenever bytes come. */
type Reader<Result> = (response: Response, onLife: () => void) => Promise<Result>;

const ignore = (): undefined => undefined;

export class HttpSource implements ByteSource {
  readonly name: string;
  readonly connections: number;
  hasChanged = false;
  readonly #url: URL;
  readonly #authorization: string | undefined;
  readonly #timeout: number;
  readonly #retries: Retries;
  /** Where the last redirect led. Later requests go straight there, which saves a round trip each. */
  #location: string;
  #size: number | undefined;
  /** The ETag, or else the Last-Modified, of the first reply. */
  #validator: string | null | undefined;
  #lastHeard = 0;

  constructor(url: URL, { connections, timeout, token }: HttpOptions) {
    [this.name, this.connections, this.#timeout] = [withoutSecrets(url.href), connections, timeout];
    this.#authorization = authorizationFor(url, token);
    // `fetch` refuses a URL with credentials.
    this.#url = Object.assign(new URL(url), { username: '', password: '', hash: '' });
    this.#location = this.#url.href;
    this.#retries = new Retries(connections);
  }

  async open(headBytes: number, tailBytes: number, signal: AbortSignal): Promise<FileEnds> {
    // Asking for the last bytes of a file of unknown size saves a round trip. But some hosts do not serve such a range,
    // and from another origin it needs a preflight.
    const suffix = this.#isCrossOrigin
      ? undefined
      : this.#get({ end: tailBytes }, signal, ignore).catch(ignore);
    const head = await this.#get({ start: 0, end: headBytes }, signal, ignore);
    const size = (this.#size ??= head.length < headBytes ? head.length : await this.#askSize(signal));
    const [tailStart, early] = [Math.max(0, size - tailBytes), size > head.length ? await suffix : undefined];
    if (size === head.length) return { size, head, tail: head.subarray(tailStart) };
    const tail =
      early?.length === size - tailStart ? early : await this.read(tailStart, size, signal, ignore);
    return { size, head, tail };
  }

  async read(
    start: number,
    end: number,
    signal: AbortSignal,
    onBytes: (bytes: number) => void,
  ): Promise<Uint8Array> {
    const pieces: Uint8Array[] = [];
    // A host may send less than it was asked for.
    for (let at = start; at < end; at += pieces[pieces.length - 1].length)
      pieces.push(await this.#get({ start: at, end }, signal, onBytes));
    return pieces.length === 1 ? pieces[0] : concat(Uint8Array, pieces);
  }

  get #isCrossOrigin(): boolean {
    const page = pageAddress();
    return page !== undefined && new URL(page).origin !== new URL(this.#location).origin;
  }

  /** Fetches a range, or the start of it. Only an empty file gives no bytes. */
  #get(range: Range, signal: AbortSignal, onBytes: (bytes: number) => void): Promise<Uint8Array> {
    const { name } = this;
    const { start = 0, end } = range;
    return this.#request('GET', { range: rangeHeader(range) }, signal, async (response, onLife) => {
      if (response.status === RANGE_NOT_SATISFIABLE) {
        if (start === 0) return new Uint8Array(0);
        throw changedError(name);
      }
      this.#noteVersion(response, checkHeaders(response, range, name));
      let received = 0;
      const bytes = await readBody(response, end - start, name, (more) => {
        received += more;
        onBytes(more);
        onLife();
      }).catch((error: unknown) => {
        onBytes(-received);
        throw error;
      });
      if (bytes.length === 0 && start > 0) throw wrongRangeError(response, name);
      return bytes;
    });
  }

  /**
   * Asks for the size, if Content-Range did not tell it. A page can always see Content-Length. The Range header keeps the
   * host from giving a compressed length.
   */
  #askSize(signal: AbortSignal): Promise<number> {
    return this.#request('HEAD', { range: 'bytes=0-' }, signal, async (response) => {
      checkStatus(response, this.name);
      const size = Number(response.headers.get('content-length'));
      if (size > 0) return size;
      throw hostError(this.name, 'the host does not tell its size; have it send and expose Content-Range');
    });
  }

  /**
   * Another size shows that the file was replaced. Another validator may only mean a new upload of the same bytes, or a
   * mirror. It is left to the checksums then, which no page of another index can pass.
   */
  #noteVersion({ headers }: Response, size: number | undefined): void {
    if (size !== undefined && size !== (this.#size ??= size)) throw changedError(this.name);
    const validator = headers.get('etag') ?? headers.get('last-modified');
    this.hasChanged ||= validator !== (this.#validator ??= validator);
  }

  async #request<Result>(
    method: string,
    headers: Record<string, string>,
    signal: AbortSignal,
    read: Reader<Result>,
  ): Promise<Result> {
    try {
      return await this.#retries.run(() => this.#tryOnce(method, headers, signal, read), signal);
    } catch (error) {
      if (!(error instanceof PassingFailure)) throw error;
      throw (await this.#hiddenCause(signal)) ?? hostError(this.name, `${error.message}; try again later`);
    }
  }

  async #tryOnce<Result>(
    method: string,
    ownHeaders: Record<string, string>,
    signal: AbortSignal,
    read: Reader<Result>,
  ): Promise<Result> {
    const [location, authorization, stop] = [this.#location, this.#authorization, new AbortController()];
    // `fetch` itself drops the Authorization header when it follows a redirect to another origin.
    const isHome = authorization && new URL(location).origin === this.#url.origin;
    const headers = isHome ? { ...ownHeaders, authorization } : ownHeaders;
    const stopped = AbortSignal.any([signal, stop.signal]);
    let [lastHeard, isAnswered] = [Date.now(), false];
    const onLife = (): void => void (this.#lastHeard = lastHeard = Date.now());
    const watch = (): void => {
      // A browser queues requests unseen, so one without a reply is not late while others get theirs.
      const left = Math.max(lastHeard, isAnswered ? 0 : this.#lastHeard) + this.#timeout - Date.now();
      if (left > 0) timer = setTimeout(watch, left);
      else stop.abort(new PassingFailure(`the host sends nothing for ${this.#timeout / 1000} s`));
    };
    let timer = setTimeout(watch, this.#timeout);
    try {
      const response = await fetch(location, { method, headers, signal: stopped, ...UNCACHED }).catch(
        (error: unknown) => {
          throw fetchFailure(error, this.name);
        },
      );
      isAnswered = true;
      onLife();
      if (response.ok && response.redirected) this.#location = response.url;
      if (location !== this.#url.href && EXPIRED.includes(response.status)) {
        this.#location = this.#url.href;
        throw new PassingFailure(`the host that it redirects to answers with status ${response.status}`);
      }
      return await read(response, onLife);
    } catch (error) {
      if (stopped.aborted) throw stopped.reason;
      // This ends the download of a body that is not wanted.
      stop.abort();
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  /** A browser hides why it refuses a reply. If no request has had one, this tries simpler ones to find the cause. */
  async #hiddenCause(signal: AbortSignal): Promise<BdError | undefined> {
    if (this.#lastHeard > 0 || pageAddress() === undefined) return undefined;
    const stop = AbortSignal.any([signal, AbortSignal.timeout(PROBE_MS)]);
    const isAnswered = (how: RequestInit): Promise<boolean> =>
      fetch(this.#url, { ...how, method: 'HEAD', signal: stop, ...UNCACHED }).then(Boolean, () => false);
    const [name, authorization] = [this.name, this.#authorization];
    if (await isAnswered({ headers: authorization ? { authorization } : {} }))
      return hostError(
        name,
        `the browser refuses the host's ranges, most likely because the host compresses them; ${UNCOMPRESSED_ADVICE}`,
      );
    if (!(await isAnswered({ mode: 'no-cors' }))) return undefined;
    const advice = 'have it send Access-Control-Allow-Origin, or put the page beside the file';
    return hostError(name, `the host does not let pages of other origins read it (CORS); ${advice}`);
  }
}
