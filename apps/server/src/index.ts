/**
 * The HTTP server and search page behind `bda serve`.
 *
 * @example
 * await serve(() => openFiles(['genome.bda'], { load: 'auto' }), { port: 8080 }); // until SIGTERM or SIGINT
 *
 * @packageDocumentation
 */
export { openFiles } from './open-files';
export { serve, type ServeOptions } from './serve';
