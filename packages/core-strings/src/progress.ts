/** How far long work has come. `done` rises to `total` within each phase. */
export interface Progress {
  phase: 'read' | 'sample' | 'sort' | 'table' | 'search' | 'write';
  done: number;
  total: number;
}

export interface ProgressOptions {
  onProgress?: (progress: Progress) => void;
}

/** For long work that is asynchronous. */
export interface AsyncOptions extends ProgressOptions {
  /** Stops the work, which then fails with the signal's reason. */
  signal?: AbortSignal;
}
