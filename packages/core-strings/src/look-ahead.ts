/**
 * Reads items into `first` until `isEnough` returns true or the stream ends. `all` then yields the whole stream from
 * its start, and empties `first`. Leaving `all` early closes the stream.
 */
export async function lookAhead<Item>(
  stream: AsyncIterable<Item>,
  isEnough: (item: Item) => boolean = () => true,
): Promise<{ first: Item[]; all: AsyncGenerator<Item> }> {
  const rest = stream[Symbol.asyncIterator]();
  const first: Item[] = [];
  for (let step = await rest.next(); !step.done; step = await rest.next()) {
    first.push(step.value);
    if (isEnough(step.value)) break;
  }
  async function* all(): AsyncGenerator<Item> {
    try {
      yield* first.splice(0);
      yield* { [Symbol.asyncIterator]: () => rest };
    } finally {
      await rest.return?.();
    }
  }
  return { first, all: all() };
}
