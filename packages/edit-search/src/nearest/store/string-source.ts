import type { Pointer } from '@bd-anchors/core-strings/internal';
import type { SketchShape } from './sketches';
import type { Workspace } from '../../distance/workspace';

/** Where a store finds its strings, which are known by their places. What it gives may be scratch space. */
export interface StringSource {
  readonly workspace: Workspace;
  readonly size: number;
  /** Whether bytes are read as UTF-8. */
  readonly isUtf8: boolean;
  /** Whether a letter takes a word. */
  readonly isWide: boolean;
  readonly sketches?: SketchShape & { of(string: number): Pointer };
  /** Makes the letter counts and sketches, which stay in the heap. Call it before `letterCounts`, outside any scratch space. */
  prepareBounds?(): void;
  /** In letters. */
  length(string: number): number;
  bytes(string: number): Uint8Array;
  letters(string: number): Pointer;
  letterCounts(string: number): Pointer;
}
