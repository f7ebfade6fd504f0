/**
 * The HTTP server and search page behind `bda serve` and `bda site`.
 *
 * @example
 * await serve(() => openFiles(['genome.bda'], { load: 'auto' }), { port: 8080 }); // until SIGTERM or SIGINT
 *
 * @packageDocumentation
 */
export { openFiles } from './open-files';
export { type ListedIndex, SITE_MARK, siteFiles } from './site';
export { serve, type ServeOptions } from './serve';
