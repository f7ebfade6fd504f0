// The entry point of worker threads. The pool looks for it beside its own code, which the bundle puts in this folder.
import { serveThread } from '@bd-anchors/shards/internal';
import { answerOnThread } from './answers/answerer';

serveThread(answerOnThread);
