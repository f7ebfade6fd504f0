/** A progress report of a long task. `done` rises to `total` within each phase. */
export interface Progress {
  /** The current stage of the task. Each stage counts in its own unit. */
  phase: 'read' | 'sample' | 'sort' | 'table' | 'search' | 'write';
  done: number;
  total: number;
}

/** Options of a long task that can report its progress. */
export interface ProgressOptions {
  /** Called from time to time while the task runs. */
  onProgress?: (progress: Progress) => void;
}

/** Options of a long asynchronous task. */
export interface AsyncOptions extends ProgressOptions {
  /** Stops the work, which then fails with the signal's reason. */
  signal?: AbortSignal;
}
