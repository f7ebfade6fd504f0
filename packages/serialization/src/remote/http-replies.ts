// Reads the reply to a range request (RFC 9110, section 14), and says what is wrong with one that cannot be used.
import { BdError } from '@bd-anchors/core-strings';
import { say, type Wording } from '@bd-anchors/core-strings/internal';
import { PassingFailure, retryAfter } from './retries';

/** The bytes `[start, end)` of a file or, without `start`, its last `end` bytes. */
export interface Range {
  start?: number;
  end: number;
}

/** Statuses that ask a client to slow down, and the others that may pass. */
const BUSY = [429, 503];
const mayPass = (status: number): boolean => status === 408 || status === 429 || status >= 500;

export const UNCOMPRESSED_ADVICE = 'serve .bda files without a Content-Encoding, or download the file';

export function rangeHeader({ start, end }: Range): string {
  return start === undefined ? `bytes=-${end}` : `bytes=${start}-${end - 1}`;
}

export function hostError(name: string, problem: Wording): BdError {
  return new BdError('IO_ERROR', say`cannot read ${name}: ${problem}`);
}

/** The error for a failure of `fetch` or of a body. Node gives the reason as its cause; a browser gives none. */
export function fetchFailure(error: unknown, name: string): Error {
  const { message, code } = ((error as Error).cause ?? {}) as { message?: string; code?: string };
  const reason = message || code;
  if (reason === 'redirect count exceeded')
    return hostError(name, 'the host redirects in a circle; check the URL');
  return new PassingFailure(reason ? `the connection fails: ${reason}` : 'the connection fails');
}

function isWebPage({ status, headers }: Response): boolean {
  return status === 200 && Boolean(headers.get('content-type')?.startsWith('text/html'));
}

/** Throws unless the status is one of success. */
export function checkStatus({ ok, status, headers }: Response, name: string): void {
  if (ok) return;
  const problem = `the host answers with status ${status}`;
  if (mayPass(status)) {
    const isBusy = BUSY.includes(status) || headers.has('retry-after');
    throw new PassingFailure(problem, isBusy ? retryAfter(headers) : undefined);
  }
  if (status === 401 || status === 403)
    throw hostError(name, say`${problem} (no access); check the URL, and ${{ option: 'token' }}`);
  throw hostError(name, `${problem}${status === 404 ? ' (not found)' : ''}; check the URL`);
}

/** The error for a reply that is longer than the range, or lies elsewhere in the file. */
export function wrongRangeError({ status }: Response, name: string): BdError {
  const problem =
    status === 206 ? 'answers with another range than it was asked for' : 'ignores range requests';
  return hostError(name, `the host ${problem}; use a host that serves ranges, or download the file`);
}

/**
 * Checks the headers of a reply, and returns the size of the file if they tell it. A page sees the Content-Range and
 * Content-Encoding of another origin only if its host exposes them.
 */
export function checkHeaders(response: Response, { start, end }: Range, name: string): number | undefined {
  const { status, headers } = response;
  checkStatus(response, name);
  if (isWebPage(response))
    throw hostError(name, 'the host answers with a web page; give the URL of the file itself');
  if (!['identity', null].includes(headers.get('content-encoding')))
    throw hostError(name, `the host compresses it, so that ranges cannot be read; ${UNCOMPRESSED_ADVICE}`);
  // A host may send a whole file for a range that covers it. `readBody` stops a longer one.
  if (status !== 206 && (start !== 0 || Number(headers.get('content-length')) > end))
    throw wrongRangeError(response, name);
  const [, first, size] = /^bytes (\d+)-\d+\/(\d+|\*)$/i.exec(headers.get('content-range') ?? '') ?? [];
  if (first !== undefined && Number(first) !== (start ?? Math.max(0, Number(size) - end)))
    throw wrongRangeError(response, name);
  return Number(size) || undefined;
}

/** Reads a body of at most `most` bytes, and calls `onBytes` with the size of each piece. */
export async function readBody(
  response: Response,
  most: number,
  name: string,
  onBytes: (bytes: number) => void,
): Promise<Uint8Array> {
  const [body, reader] = [new Uint8Array(most), response.body?.getReader()];
  for (let length = 0; ;) {
    const piece = (
      await reader?.read().catch((error: unknown) => {
        throw fetchFailure(error, name);
      })
    )?.value as Uint8Array | undefined;
    if (!piece) return body.subarray(0, length);
    if (length + piece.length > most) throw wrongRangeError(response, name);
    body.set(piece, length);
    length += piece.length;
    onBytes(piece.length);
  }
}
