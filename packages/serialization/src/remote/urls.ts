import { BdError } from '@bd-anchors/core-strings';

export function isUrl(name: string): boolean {
  return /^https?:\/\//i.test(name);
}

/** A URL without its credentials, query and fragment, which may hold secrets. Any other name is returned as it is. */
export function withoutSecrets(name: string): string {
  if (!isUrl(name)) return name;
  if (!URL.canParse(name)) return name.replace(/(?<=\/\/).*@/s, '').replace(/[?#].*/s, '');
  const { origin, pathname } = new URL(name);
  return origin + pathname;
}

/** The address of the page or the worker that this code runs in. Node has none. */
export function pageAddress(): string | undefined {
  return (globalThis as { location?: { href: string } }).location?.href;
}

/** Parses the URL of an index. In a browser it may be relative to the page. */
export function parseUrl(url: string | URL): URL {
  const parsed = URL.canParse(url.toString(), pageAddress()) ? new URL(url, pageAddress()) : undefined;
  if (parsed && isUrl(parsed.href)) return parsed;
  throw new BdError('BAD_ARGUMENT', `${withoutSecrets(url.toString())} is not a valid http or https URL`);
}

/** The value of the Authorization header: the URL's user and password if it has them, or else the token. */
export function authorizationFor({ username, password }: URL, token: string | undefined): string | undefined {
  if (username || password) {
    const toByte = (_: string, hex: string): string => String.fromCharCode(parseInt(hex, 16));
    return `Basic ${btoa(`${username}:${password}`.replace(/%([\da-f]{2})/gi, toByte))}`;
  }
  if (!token) return undefined;
  // `fetch` would refuse such a token too, but with a message that shows it.
  if (typeof token === 'string' && /^[!-~]+$/.test(token.trim())) return `Bearer ${token.trim()}`;
  throw new BdError(
    'BAD_ARGUMENT',
    'the token must be a string of ASCII without spaces; give only the token',
  );
}
