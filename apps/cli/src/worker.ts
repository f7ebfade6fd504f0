// The pool looks for its threads' program beside its own code, which in the bundle is here.
import { serveThread } from '@bd-anchors/shards/internal';
import { answerOnThread } from './answers/answerer';

serveThread(answerOnThread);
