// What the page and its worker send each other.
import type { Progress } from '@bd-anchors/core-strings';
import type { IndexCalls } from './api';

export interface Call {
  id: number;
  name: keyof IndexCalls;
  values: unknown[];
}

export type ToWorker =
  /** The first message: the URL of a saved index, or a visitor's file. */
  | { open: string | File }
  | { call: Call }
  | { stop: number }
  /** The visitor's answer to a `question`. */
  | { allows: boolean };

export type FromWorker =
  | { id: number; value: unknown }
  | { id: number; error: { code: string; message: string } }
  | { progress: Progress }
  /** Says what is about to be downloaded, and waits for leave. */
  | { question: string }
  | { note: string };
