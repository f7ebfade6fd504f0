export type Child = Node | string | false | undefined;

/** Sets attributes and appends children. Strings become text nodes, so no record or query is ever read as markup. */
function fill<Parent extends Element>(
  parent: Parent,
  attributes: Record<string, string | number>,
  children: Child[],
): Parent {
  for (const [name, value] of Object.entries(attributes)) parent.setAttribute(name, String(value));
  for (const child of children) if (child) parent.append(child);
  return parent;
}

export function html(
  tag: string,
  attributes: Record<string, string | number> = {},
  children: Child[] = [],
): HTMLElement {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(
  tag: string,
  attributes: Record<string, string | number> = {},
  children: Child[] = [],
): SVGElement {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

export function byId<Kind extends HTMLElement = HTMLInputElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

export function button(label: string, onClick: () => void): HTMLElement {
  const element = html('button', { type: 'button' }, [label]);
  element.addEventListener('click', onClick);
  return element;
}

/** A paragraph in muted type. */
export function quiet(text: string): HTMLElement {
  return html('p', { class: 'quiet' }, [text]);
}

export function formatNumber(count: number): string {
  return count.toLocaleString('en');
}

export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${formatNumber(count)} ${count === 1 ? noun : nouns}`;
}

/** Draws the first `step` items of a list, with a button that draws `step` more at each press. */
export async function expandableList<Item>(
  items: Item[],
  step: number,
  noun: string,
  draw: (item: Item) => Promise<HTMLElement>,
): Promise<HTMLElement> {
  const list = html('ol');
  let shown = 0;
  const more = button(
    '',
    () => void drawMore().catch((error: Error) => more.replaceWith(quiet(error.message))),
  );
  async function drawMore(): Promise<void> {
    const next = items.slice(shown, (shown += step));
    more.textContent = `Show more (${plural(items.length - shown, noun)} left)`;
    if (shown >= items.length) more.remove();
    list.append(...(await Promise.all(next.map(draw))));
  }
  const container = html('div', {}, [list, more]);
  await drawMore();
  return container;
}

export function strandClass(strand: string): string {
  return strand === '-' ? 'reverse' : 'forward';
}
