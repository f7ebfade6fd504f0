/** Keeps a promise from being reported as an unhandled rejection. Awaiting it later still throws. */
export function deferRejection<Result>(promise: Promise<Result>): Promise<Result> {
  promise.catch(() => undefined);
  return promise;
}

/**
 * Calls `start` for each item, with up to `width` calls running at once, and yields the results in the items' order.
 */
export async function* inOrder<Item, Result>(
  items: Iterable<Item> | AsyncIterable<Item>,
  width: number,
  start: (item: Item) => Promise<Result>,
): AsyncGenerator<Result> {
  const underWay: Promise<Result>[] = [];
  for await (const item of items)
    if (underWay.push(deferRejection(start(item))) >= width)
      yield await (underWay.shift() as Promise<Result>);
  for (let next; (next = underWay.shift());) yield await next;
}
