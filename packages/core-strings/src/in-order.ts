/** Marks a promise's failure as handled for now. It is thrown when the promise is awaited. */
export function awaitedLater<Result>(promise: Promise<Result>): Promise<Result> {
  promise.catch(() => undefined);
  return promise;
}

/** The result of `start` for each item, in the items' order, with up to `width` of them under way. */
export async function* inOrder<Item, Result>(
  items: Iterable<Item> | AsyncIterable<Item>,
  width: number,
  start: (item: Item) => Promise<Result>,
): AsyncGenerator<Result> {
  const underWay: Promise<Result>[] = [];
  for await (const item of items)
    if (underWay.push(awaitedLater(start(item))) >= width) yield await (underWay.shift() as Promise<Result>);
  for (let next; (next = underWay.shift());) yield await next;
}
