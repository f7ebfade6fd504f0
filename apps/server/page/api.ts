import type { Alphabet } from '@bd-anchors/core-strings';

export interface IndexInfo {
  name: string;
  alphabet: Alphabet;
  records: number;
  letters: number;
  minLength: number;
}

export function isSequence({ alphabet }: Pick<IndexInfo, 'alphabet'>): boolean {
  return alphabet === 'dna' || alphabet === 'protein';
}

/** What `places: true` adds to a row: the record's number (`place`) and its length. */
export interface RecordInfo {
  place: number;
  recordLength: number;
}

export class ApiError extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

/** Calls the server's API: a POST if there is a `body`, and otherwise a GET. Throws `ApiError`. */
export async function call<Reply>(path: string, body?: object, signal?: AbortSignal): Promise<Reply> {
  const token = sessionStorage.getItem('token');
  const headers = {
    ...(body && { 'content-type': 'application/json' }),
    ...(token && { authorization: `Bearer ${token}` }),
  };
  const response = await fetch(`v1/${path}`, {
    method: body ? 'POST' : 'GET',
    body: JSON.stringify(body),
    headers,
    signal,
  }).catch(() => {
    throw new ApiError('UNREACHABLE', 'the server cannot be reached; is it still running?');
  });
  const reply = (await response.json()) as Reply & { error: { code: string; message: string } };
  if (response.ok) return reply;
  throw new ApiError(reply.error.code, reply.error.message);
}

/** The calls on one index, for one search. */
export class IndexApi {
  constructor(
    readonly info: IndexInfo,
    readonly signal: AbortSignal,
  ) {}

  async search<Entry>(action: string, body: object): Promise<Entry[]> {
    return (await this.#call<{ results: Entry[] }>(action, { ...body, places: true })).results;
  }

  async firstRecords(): Promise<{ place: number; length: number }[]> {
    return (await this.#call<{ records: { place: number; length: number }[] }>('records')).records;
  }

  /** Fetches the bytes `[start, end)` of a record. */
  async stretch(record: number, start: number, end: number): Promise<Uint8Array> {
    const { base64 } = await this.#call<{ base64: string }>(`records/${record}?start=${start}&end=${end}`);
    return Uint8Array.from(atob(base64), (char) => char.charCodeAt(0));
  }

  #call<Reply>(path: string, body?: object): Promise<Reply> {
    return call(`indexes/${encodeURIComponent(this.info.name)}/${path}`, body, this.signal);
  }
}
