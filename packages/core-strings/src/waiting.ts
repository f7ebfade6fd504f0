/** Waits for the event loop's next turn, so that input and timers are handled in between. */
export function nextTurn(): Promise<void> {
  const { setImmediate = setTimeout } = globalThis as { setImmediate?: (callback: () => void) => unknown };
  return new Promise((resolve) => setImmediate(resolve));
}

/** Waits for `work`, but throws the signal's reason as soon as that is aborted. The work itself goes on. */
export function untilAborted<Result>(
  work: Promise<Result>,
  signal: AbortSignal | undefined,
): Promise<Result> {
  if (!signal) return work;
  // Node warns of a signal with over ten listeners, so this one gets a signal of its own.
  const own = AbortSignal.any([signal]);
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(own.reason as Error);
    if (own.aborted) abort();
    own.addEventListener('abort', abort);
    work.then(resolve, reject).finally(() => own.removeEventListener('abort', abort));
  });
}
