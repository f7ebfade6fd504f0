// The page as static files, for a host that runs no program.
import { PAGE } from './generated/page';

/** Marks the page of a static site, and tells it where its indexes are listed. */
export const SITE_MARK = '<meta name="bda-indexes" content="indexes.json" />';

/** The page may load its own script and style, and run its own WebAssembly. */
export const OWN_CODE_POLICY =
  "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; img-src data:";

/** An entry of a site's `indexes.json`. Its URL may be relative to that file. */
export interface ListedIndex {
  name: string;
  url: string;
}

/**
 * The files of a site, by their names, with the page last. It offers the indexes `NAME.bda` in its own folder, beside
 * any others that were `listed` before.
 */
export function siteFiles(names: string[], listed: ListedIndex[] = []): Record<string, string> {
  const { 'index.html': page, ...code } = PAGE;
  const added = names.map((name) => ({ name, url: `./${encodeURIComponent(name)}.bda` }));
  const indexes = [...new Map([...listed, ...added].map((index) => [index.name, index])).values()];
  // The list may be edited to name indexes on other hosts.
  const policy = `<meta http-equiv="content-security-policy" content="${OWN_CODE_POLICY}; connect-src *" />`;
  return {
    ...code,
    'indexes.json': `${JSON.stringify({ indexes }, null, 2)}\n`,
    'index.html': page.replace('<title>', `${policy}\n    ${SITE_MARK}\n    <title>`),
  };
}
