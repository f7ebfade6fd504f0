import { concat } from '@bd-anchors/core-strings/internal';
import { readRecords } from '@bd-anchors/formats';
import { ApiError, call, IndexApi, type IndexInfo } from './api';
import { byId, type Child, html, plural } from './dom';
import { decode, wholeCharacters } from './letters';
import { locate } from './locate';
import { match } from './match';
import { nearest } from './nearest';
import { sample } from './sample';
import type { Query, View } from './view';

const VIEWS: Record<string, View> = { locate, match, nearest, sample };
const MAX_FILE_BYTES = 4_000_000;

const form = byId<HTMLFormElement>('search');
const queryBox = byId<HTMLTextAreaElement>('query');
const indexList = byId<HTMLSelectElement>('index');
let indexes: IndexInfo[] = [];
let running = new AbortController();

const mode = (): string => new FormData(form).get('mode') as string;

function show(status: string, content: Child[] = [], kind = ''): void {
  Object.assign(byId('status'), { textContent: status, className: kind });
  byId('results').replaceChildren(html('div', {}, content));
  byId('results').ariaBusy = 'false';
}

/** Runs one thing at a time: a new one cancels the last. */
function act(work: (api: IndexApi) => Promise<void>): void {
  running.abort();
  const { signal } = (running = new AbortController());
  Object.assign(byId('status'), { textContent: 'Working…', className: '' });
  byId('results').ariaBusy = 'true';
  work(new IndexApi(indexes[indexList.selectedIndex], signal)).catch((error: Error) => {
    if (signal.aborted) return;
    const needsToken = error instanceof ApiError && error.code === 'UNAUTHORIZED';
    byId('sign-in').hidden = !needsToken;
    form.hidden = needsToken;
    show(needsToken ? 'Enter a valid token to go on.' : `That did not work: ${error.message}`, [], 'error');
  });
}

async function readQueries(
  { alphabet }: IndexInfo,
  { fallback }: View,
  warnings: string[],
): Promise<Query[]> {
  const isRaw = alphabet !== 'text' && fallback === 'text' && !/^\s*[>@;]/.test(queryBox.value);
  const text = isRaw ? queryBox.value.replace(/\s/g, '') : queryBox.value;
  const onWarning = ({ message }: { message: string }): number => warnings.push(`Note: ${message}`);
  const queries: Query[] = [];
  for await (const { names, letters, offsets } of await readRecords(text, {
    name: 'query',
    alphabet,
    fallback,
    wholeRecords: true,
    onWarning,
  })) {
    names.forEach((name, i) =>
      queries.push({ name, text: decode(letters.subarray(offsets[i], offsets[i + 1])) }),
    );
  }
  return queries.filter((query) => query.text !== '');
}

async function search(api: IndexApi): Promise<void> {
  const view = VIEWS[mode()];
  const warnings: string[] = [];
  const queries = await readQueries(api.info, view, warnings);
  if (queries.length === 0) return show('Enter a query first, or try an example.');
  const { summary, content } = await view.answer(api, queries);
  if (!api.signal.aborted) show([summary, ...warnings].join(' '), content);
}

async function searchExample(api: IndexApi): Promise<void> {
  const { place, length } = (await api.firstRecords()).reduce((a, b) => (b.length > a.length ? b : a));
  const stretch = async (wanted: number, share: number): Promise<string> => {
    const start = Math.floor(share * Math.max(0, length - wanted));
    return decode(wholeCharacters(await api.stretch(place, start, start + wanted)).bytes);
  };
  queryBox.value = await VIEWS[mode()].example(stretch, api.info.minLength);
  await search(api);
}

async function searchFile(api: IndexApi, file: File): Promise<void> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const { letters } of await readRecords(file.stream(), { name: file.name, format: 'text' })) {
    if ((size += letters.length) > MAX_FILE_BYTES)
      throw new Error(`${file.name} is too large for this page; use the bda command`);
    pieces.push(letters);
  }
  queryBox.value = decode(concat(Uint8Array, pieces));
  await search(api);
}

function reset(): void {
  running.abort();
  const { alphabet, records, letters, minLength } = indexes[indexList.selectedIndex];
  byId('about').textContent =
    `${alphabet}, ${plural(records, 'record')}, ${plural(letters, 'letter')}, ℓ = ${minLength}`;
  Object.assign(byId('min-length'), { min: minLength, value: minLength });
  byId('prompt').textContent = VIEWS[mode()].prompt;
  for (const control of form.querySelectorAll<HTMLElement>('[data-mode]'))
    control.hidden = control.dataset.mode !== mode();
  show('Enter a query, or try an example.');
}

async function start(): Promise<void> {
  ({ indexes } = await call<{ indexes: IndexInfo[] }>('indexes'));
  indexList.replaceChildren(...indexes.map(({ name }) => html('option', {}, [name])));
  byId('sign-in').hidden = true;
  form.hidden = false;
  reset();
}

function on<Name extends keyof HTMLElementEventMap>(
  target: HTMLElement,
  name: Name,
  handle: (event: HTMLElementEventMap[Name]) => void,
): void {
  target.addEventListener(name, (event) => {
    if (['submit', 'dragover', 'drop'].includes(name)) event.preventDefault();
    handle(event);
  });
}

function open(file: File | undefined): void {
  if (file) act((api) => searchFile(api, file));
}

on(form, 'submit', () => act(search));
on(
  queryBox,
  'keydown',
  (event) => event.key === 'Enter' && (event.ctrlKey || event.metaKey) && form.requestSubmit(),
);
on(byId('example'), 'click', () => act(searchExample));
on(byId('choose'), 'click', () => byId('file').click());
on(byId('file'), 'change', () => open(byId('file').files?.[0]));
on(form, 'dragover', () => undefined);
on(form, 'drop', (event) => open(event.dataTransfer?.files[0]));
on(indexList, 'change', reset);
on(byId('modes'), 'change', reset);
on(byId('window'), 'input', () => {
  byId('window-value').value = byId('window').value;
  act(search);
});
on(byId('sign-in'), 'submit', () => {
  sessionStorage.setItem('token', byId('token').value);
  act(start);
});
act(start);
