/** `[from, to)` in one value, so that a function can return it. */
export type Interval = u64;

// @inline
export function interval(from: i32, to: i32): Interval {
  return ((<u64>(<u32>to)) << 32) | (<u64>(<u32>from));
}

// @inline
export function fromOf(span: Interval): i32 {
  return <i32>span;
}

// @inline
export function toOf(span: Interval): i32 {
  return <i32>(span >> 32);
}

// @inline
export function sizeOf(span: Interval): i32 {
  return toOf(span) - fromOf(span);
}
