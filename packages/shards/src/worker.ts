import { serveThread } from './worker-main';

serveThread();
