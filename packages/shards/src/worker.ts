import { serveThread } from './threads/worker-main';

serveThread();
