export { openFiles } from './open-files';
export { serve, type ServeOptions } from './serve';
