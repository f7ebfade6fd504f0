// Buffers marks for the host. A mark is a run of repeated windows, as two doubles: its first position and its length.
import { takeMarks } from './host';

export const MARK_BYTES = 16;
export const MARK_CAPACITY = 1024;

// @unmanaged
export class Marks {
  pairs!: usize;
  count: i32 = 0;
}

export function flushMarks(marks: Marks): void {
  if (marks.count > 0) takeMarks(marks.pairs, marks.count);
  marks.count = 0;
}

export function addMark(marks: Marks, position: f64, windows: i32): void {
  const last = marks.pairs + MARK_BYTES * (marks.count - 1);
  if (marks.count > 0 && load<f64>(last) + load<f64>(last, 8) == position) {
    store<f64>(last, load<f64>(last, 8) + <f64>windows, 8);
    return;
  }
  store<f64>(last + MARK_BYTES, position);
  store<f64>(last + MARK_BYTES, <f64>windows, 8);
  if (++marks.count == MARK_CAPACITY) flushMarks(marks);
}
