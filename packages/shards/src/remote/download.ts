// Opens remote files in Node, and copies them to temporary files for work that reads all of them.
import { BdError } from '@bd-anchors/core-strings';
import {
  isUrl,
  openFile,
  type OpenFile,
  RemoteFile,
  writeTemporary,
} from '@bd-anchors/serialization/internal';
import { announce, byteSourceOf, CACHE_BYTES, type RemoteIndex, type RemoteOptions } from './remote-options';

function numberFromEnvironment(name: string): number | undefined {
  const value = process.env[name];
  if (!value) return undefined;
  if (Number(value) > 0) return Number(value);
  throw new BdError('BAD_ARGUMENT', `${name} is "${value}"; set it to a number above 0`);
}

/** Returns the file, not yet opened. Options that the caller leaves out are taken from the environment. */
export function remoteFileOf(index: RemoteIndex, options: RemoteOptions, budget = Infinity): RemoteFile {
  const source = byteSourceOf(index, {
    ...options,
    token: options.token ?? process.env.BDA_HTTP_TOKEN,
    connections: options.connections ?? numberFromEnvironment('BDA_HTTP_CONNECTIONS'),
    timeout: options.timeout ?? numberFromEnvironment('BDA_HTTP_TIMEOUT'),
  });
  return new RemoteFile(source, {
    onProgress: options.onProgress,
    cacheBytes: Math.min(CACHE_BYTES, budget / 2),
  });
}

/** Copies an open remote file to a temporary file, once the caller has been told its size. */
export async function download(file: RemoteFile, options: RemoteOptions): Promise<OpenFile> {
  await announce(file.source, 'file', file.size, options);
  let failure: unknown;
  async function* pieces(): AsyncGenerator<Uint8Array> {
    try {
      yield* file.download(options);
    } catch (error) {
      throw (failure = error);
    }
  }
  // A failure of the host is not one of the temporary file.
  return writeTemporary(pieces(), file.name).catch((error: unknown) => {
    throw failure ?? error;
  });
}

/** Opens a file for work that reads all of it. One at a URL is downloaded. */
export async function openPathOrUrl(name: string, options: RemoteOptions): Promise<OpenFile> {
  if (!isUrl(name)) return openFile(name);
  const file = remoteFileOf(name, options);
  await file.open(options.signal);
  return download(file, options);
}
