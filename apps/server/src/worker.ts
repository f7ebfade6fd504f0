// The entry point of worker threads. The pool looks for it beside its own code, which is bundled into this app.
import { serveThread } from '@bd-anchors/shards/internal';

serveThread();
