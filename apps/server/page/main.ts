// The page's entry point: connects the form to the views.
import { ApiError, call, IndexApi, type IndexInfo, isSequence } from './api';
import { byId, type Child, html, plural } from './dom';
import { decode, wholeCharacters } from './letters';
import { locate } from './locate';
import { match } from './match';
import { nearest } from './nearest';
import { type ReadSettings, readQueries, textOfFile } from './queries';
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

/** Runs an action and shows its error, if any. A new action cancels the one before. */
function runAction(work: (api: IndexApi) => Promise<void>): void {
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

function readSettingsFor({ info }: IndexApi): ReadSettings {
  return { alphabet: info.alphabet, fallback: VIEWS[mode()].fallback, notes: [] };
}

async function search(api: IndexApi, settings = readSettingsFor(api)): Promise<void> {
  const queries = await readQueries(queryBox.value, settings);
  if (queries.length === 0)
    return show(['Enter a query first, or try an example.', ...settings.notes].join(' '));
  const { summary, content } = await VIEWS[mode()].answer(api, queries);
  if (!api.signal.aborted) show([summary, ...new Set(settings.notes)].join(' '), content);
}

async function searchExample(api: IndexApi): Promise<void> {
  const { place: record, length } = (await api.firstRecords()).reduce((a, b) =>
    b.length > a.length ? b : a,
  );
  const stretch = async (wanted: number, fraction: number): Promise<string> => {
    const start = Math.floor(fraction * Math.max(0, length - wanted));
    return decode(wholeCharacters(await api.stretch(record, start, start + wanted)).bytes);
  };
  queryBox.value = await VIEWS[mode()].example(stretch, api.info.minLength);
  await search(api);
}

async function searchFile(api: IndexApi, file: File): Promise<void> {
  const settings = readSettingsFor(api);
  queryBox.value = await textOfFile(file, settings);
  await search(api, settings);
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
  if (file) runAction((api) => searchFile(api, file));
}

on(form, 'submit', () => runAction(search));
on(
  queryBox,
  'keydown',
  (event) => event.key === 'Enter' && (event.ctrlKey || event.metaKey) && form.requestSubmit(),
);
on(byId('example'), 'click', () => runAction(searchExample));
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
  runAction(search);
});
on(byId('sign-in'), 'submit', () => {
  sessionStorage.setItem('token', byId('token').value);
  runAction(start);
});
runAction(start);
