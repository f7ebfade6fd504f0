// The indexes of `bda serve`, which are asked through its HTTP API.
import { ApiError, type IndexInfo, type IndexSource } from './api';

/** Calls the server's API: a POST if there is a `body`, and otherwise a GET. */
async function call<Reply>(path: string, signal?: AbortSignal, body?: object): Promise<Reply> {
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

function serverIndex(info: IndexInfo & { name: string }): IndexSource {
  const index = `indexes/${encodeURIComponent(info.name)}`;
  return {
    name: info.name,
    callsFor: (signal) => ({
      info: async () => info,
      search: (query, body) => call(`${index}/${query}`, signal, body),
      firstRecords: async () => (await call<{ records: never[] }>(`${index}/records`, signal)).records,
      async stretch(record, start, end) {
        const path = `${index}/records/${record}?start=${start}&end=${end}`;
        const { base64 } = await call<{ base64: string }>(path, signal);
        return Uint8Array.from(atob(base64), (char) => char.charCodeAt(0));
      },
      sample: (body) => call('sample', signal, body),
    }),
  };
}

export async function serverIndexes(): Promise<IndexSource[]> {
  return (await call<{ indexes: (IndexInfo & { name: string })[] }>('indexes')).indexes.map(serverIndex);
}
