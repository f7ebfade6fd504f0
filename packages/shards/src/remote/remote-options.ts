import { type AsyncOptions, BdError, type CallerWarning } from '@bd-anchors/core-strings';
import { checkInteger, say, showBytes, warnCaller } from '@bd-anchors/core-strings/internal';
import {
  blobAsSlices,
  type ByteSource,
  HttpSource,
  parseUrl,
  sliceSource,
} from '@bd-anchors/serialization/internal/portable';

/**
 * A file whose bytes can be read by ranges, such as an object in a store that has a client of its own.
 *
 * @example
 * const source = { byteLength: bytes.length, slice: async (start, end) => bytes.subarray(start, end) };
 */
export interface SliceSource {
  /** The size of the file. */
  byteLength: number;
  /** Returns the bytes `[start, end)`. Several calls may be under way at once. */
  slice(start: number, end: number): ArrayBuffer | Uint8Array | Promise<ArrayBuffer | Uint8Array>;
}

/** A saved index that is read by ranges: an http or https URL, a `Blob` such as a dropped file, or any other source. */
export type RemoteIndex = string | URL | Blob | SliceSource;

/** The options of opening an index that is read by ranges. */
export interface RemoteOptions extends AsyncOptions {
  /** What messages call an index that has no URL. Default: the name of a `File`, or else "the input". */
  name?: string;
  /** A bearer token for the URL's own origin. Default in Node: `BDA_HTTP_TOKEN`. */
  token?: string;
  /** The most ranges to read at once. Default 128 or, in Node, `BDA_HTTP_CONNECTIONS`. */
  connections?: number;
  /** The seconds of silence after which a request is sent again. Default 15 or, in Node, `BDA_HTTP_TIMEOUT`. */
  timeout?: number;
  /**
   * Called before the whole text is fetched for a scan, or the whole file, with the number of bytes. If it returns
   * false, or a promise of that, the call that needs them throws `LIMIT_EXCEEDED`. By default a download from a URL gives a warning.
   */
  onDownload?: (download: Download) => unknown;
  /** Takes the warnings about likely mistakes in the call, such as a misspelt option. By default they are printed. */
  onWarning?: (warning: CallerWarning) => void;
}

/** A large read that is about to start. */
export interface Download {
  /** Whether it is of the text, for a scan, or of the whole file. */
  of: 'text' | 'file';
  bytes: number;
  /** A sentence that says so. */
  message: string;
}

export const REMOTE_OPTIONS = ['name', 'token', 'connections', 'timeout', 'onDownload'] as const;

/** The most bytes of fetched pages that are kept between searches. */
export const CACHE_BYTES = 2 ** 28;
/** Enough for one pattern in 64 shards to take one round trip. A browser makes fewer, unless the host has HTTP/2. */
const CONNECTIONS = { usual: 128, most: 1024 };
const TIMEOUT = { usual: 15, most: 24 * 3600 };

export function byteSourceOf(file: RemoteIndex, options: RemoteOptions): ByteSource {
  const { token, timeout = TIMEOUT.usual } = options;
  const connections = checkInteger(
    'connections',
    options.connections ?? CONNECTIONS.usual,
    1,
    CONNECTIONS.most,
  );
  if (!(timeout > 0 && timeout <= TIMEOUT.most))
    throw new BdError(
      'BAD_ARGUMENT',
      say`${{ option: 'timeout' }} must be a number of seconds above 0, and at most a day`,
    );
  if (typeof file === 'string' || file instanceof URL)
    return new HttpSource(parseUrl(file), { connections, timeout: 1000 * timeout, token });
  if (file instanceof Blob)
    return sliceSource(
      blobAsSlices(file),
      options.name ?? (file as { name?: string }).name ?? 'the input',
      connections,
    );
  if (typeof file?.slice === 'function') return sliceSource(file, options.name ?? 'the input', connections);
  throw new BdError(
    'BAD_ARGUMENT',
    'give a saved index as a path or a URL, as a Uint8Array or a Blob, or as an object with byteLength and slice',
  );
}

/** Says that a large read is about to start. Throws `LIMIT_EXCEEDED` if the caller refuses it. */
export async function announce(
  source: ByteSource,
  of: Download['of'],
  bytes: number,
  options: RemoteOptions,
): Promise<void> {
  const what = of === 'text' ? 'this search reads the whole text of' : 'this reads all of';
  const message = `${what} ${source.name}: ${showBytes(bytes)} to fetch`;
  if (!options.onDownload)
    return source instanceof HttpSource ? warnCaller(options, 'LARGE_DOWNLOAD', message) : undefined;
  if ((await options.onDownload({ of, bytes, message })) === false)
    throw new BdError('LIMIT_EXCEEDED', `${message}, which was declined`);
}
