/** How far long work has come. `done` rises to `total` within each phase. */
export interface Progress {
  phase: 'read' | 'sample' | 'sort' | 'search' | 'write';
  done: number;
  total: number;
}

export interface ProgressOptions {
  onProgress?: (progress: Progress) => void;
}
