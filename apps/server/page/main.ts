import { ApiError, call, IndexApi, type IndexInfo, isSequence } from './api';
import { byId, type Child, html, plural } from './dom';
import { decode, wholeCharacters } from './letters';
import { locate } from './locate';
import { match } from './match';
import { nearest } from './nearest';
import { type Reading, readQueries, textOfFile } from './queries';
import { sample } from './sample';
import { inPageWords } from './spelling';
import type { View } from './view';

const VIEWS: Record<string, View> = { locate, match, nearest, sample };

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
    show(
      needsToken ? 'Enter a valid token to go on.' : `That did not work: ${inPageWords(error)}`,
      [],
      'error',
    );
  });
}

function readingFor({ info }: IndexApi): Reading {
  return { alphabet: info.alphabet, fallback: VIEWS[mode()].fallback, notes: [] };
}

async function search(api: IndexApi, reading = readingFor(api)): Promise<void> {
  const queries = await readQueries(queryBox.value, reading);
  if (queries.length === 0)
    return show(['Enter a query first, or try an example.', ...reading.notes].join(' '));
  const { summary, content } = await VIEWS[mode()].answer(api, queries);
  if (!api.signal.aborted) show([summary, ...new Set(reading.notes)].join(' '), content);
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
  const reading = readingFor(api);
  queryBox.value = await textOfFile(file, reading);
  await search(api, reading);
}

function reset(): void {
  running.abort();
  const { alphabet, records, letters, minLength } = indexes[indexList.selectedIndex];
  byId('about').textContent =
    `${alphabet}, ${plural(records, 'record')}, ${plural(letters, 'letter')}, ℓ = ${minLength}`;
  Object.assign(byId('min-length'), { min: minLength, value: minLength });
  byId('prompt').textContent = VIEWS[mode()].prompt;
  for (const control of form.querySelectorAll<HTMLElement>('[data-mode]'))
    control.hidden =
      control.dataset.mode !== mode() || ('sequences' in control.dataset && !isSequence({ alphabet }));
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
on(byId('file'), 'change', () => {
  open(byId('file').files?.[0]);
  // Otherwise choosing the same file again would do nothing.
  byId('file').value = '';
});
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
