// Searches are synchronous, but the pages of a remote shard take time to fetch. So a search that reads a missing page
// throws `MISSING_PAGES`, and its caller runs it again once the page has come. Pieces of work that do not depend on each
// other are run as *attempts*, so that one run finds the missing pages of them all.

/** Thrown by a read of pages that have not been fetched. There is only one, as a stack trace would be wasted on it. */
export const MISSING_PAGES = new Error('some pages have not been fetched');

export class Attempts {
  #isIncomplete = false;

  /** Runs `work`. Returns undefined if that lacks a page. */
  run<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      if (error !== MISSING_PAGES) throw error;
      this.#isIncomplete = true;
      return undefined;
    }
  }

  /** Throws `MISSING_PAGES` if any attempt lacked a page. Call it before their results are used. */
  finish(): void {
    if (this.#isIncomplete) throw MISSING_PAGES;
  }
}

/** Like `map`, with an attempt for each item. */
export function attemptEach<Item, Result>(items: Iterable<Item>, work: (item: Item) => Result): Result[] {
  const attempts = new Attempts();
  const results = Array.from(items, (item) => attempts.run(() => work(item)));
  attempts.finish();
  return results as Result[];
}
