// The pool looks for its threads' program beside its own code, which in the bundle is here.
import { serveThread } from '@bd-anchors/shards/internal';

serveThread();
