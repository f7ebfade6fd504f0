import type { Pointer } from '@bd-anchors/core-strings/internal';
import type { SketchShape } from './sketches';
import type { Workspace } from '../../distance/workspace';

/** Supplies a store's strings by record number. The pointers and bytes that it returns may be in scratch space. */
export interface StringSource {
  readonly workspace: Workspace;
  readonly size: number;
  /** Whether bytes are read as UTF-8. */
  readonly isUtf8: boolean;
  /** Whether a letter takes 32 bits instead of one byte. */
  readonly isWide: boolean;
  readonly sketches?: SketchShape & { of(string: number): Pointer };
  /** Stores the letter counts and sketches in the heap. Call it before `letterCounts`, outside any scratch space. */
  prepareBounds?(): void;
  /** The string's length in letters. */
  length(string: number): number;
  bytes(string: number): Uint8Array;
  letters(string: number): Pointer;
  letterCounts(string: number): Pointer;
}
