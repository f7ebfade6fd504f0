// The page's entry point: connects the form to the views.
import { clearIndexFacts, show, showWorking, workerEvents } from './activity';
import { readAddress, writeAddress } from './address';
import { amplicons } from './amplicons';
import { ApiError, type IndexApi, type IndexSource, isSequence, openApi } from './api';
import { byId, html, plural } from './dom';
import { decode, wholeCharacters } from './letters';
import { locate } from './locate';
import { match } from './match';
import { nearest } from './nearest';
import { MAX_FILE_BYTES, type ReadSettings, readQueries, textOfFile } from './queries';
import { sample } from './sample';
import { serverIndexes } from './server-index';
import { inPageWords } from './spelling';
import type { View } from './view';
import { listedIndexes, WorkerIndex } from './worker-index';

const VIEWS: Record<string, View> = { locate, amplicons, match, nearest, sample };

const form = byId<HTMLFormElement>('search');
const queryBox = byId<HTMLTextAreaElement>('query');
const indexList = byId<HTMLSelectElement>('index');
let indexes: IndexSource[] = [];
/** The request for the indexes of the server or the site. No action cancels it. */
let listing: Promise<void> | undefined;
let chosen: IndexSource | undefined;
/** The index that the form's controls have been fitted to. */
let described: IndexSource | undefined;
let running = new AbortController();

const mode = (): string => new FormData(form).get('mode') as string;

/** Runs an action and shows its error, if any. A new action cancels the one before. */
function runAction(work: (signal: AbortSignal) => Promise<void>): void {
  running.abort();
  const { signal } = (running = new AbortController());
  showWorking();
  byId('share').hidden = true;
  work(signal).catch((error: Error) => {
    if (signal.aborted) return;
    // The index may be opened again, and be another by then.
    described = undefined;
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

function showControls(hasSequences: boolean): void {
  byId('prompt').textContent = VIEWS[mode()].prompt;
  for (const control of form.querySelectorAll<HTMLElement>('[data-mode]'))
    control.hidden =
      !control.dataset.mode?.split(' ').includes(mode()) || ('sequences' in control.dataset && !hasSequences);
}

/** Shows the indexes in the list, and keeps the choice among them if there was one. */
function listIndexes(all: IndexSource[], choice = indexes.at(indexList.selectedIndex)): void {
  indexes = all;
  indexList.replaceChildren(
    ...all.map(({ name, isOwn }) => html('option', {}, [isOwn ? `${name} (yours)` : name])),
  );
  indexList.selectedIndex = choice ? all.indexOf(choice) : 0;
}

/** Waits until the indexes are listed. After a failure, the next call asks again. */
async function whenListed(signal: AbortSignal): Promise<void> {
  const list = document.querySelector<HTMLMetaElement>('meta[name=bda-indexes]')?.content;
  listing ??= (list ? listedIndexes(list, workerEvents) : serverIndexes()).then((listed) => {
    listIndexes([...listed, ...indexes]);
    byId('sign-in').hidden = true;
    form.hidden = false;
  });
  await listing.catch((error: unknown) => {
    listing = undefined;
    throw error;
  });
  signal.throwIfAborted();
}

/** Opens the chosen index, and fits the form to it. */
async function openIndex(signal: AbortSignal): Promise<IndexApi> {
  await whenListed(signal);
  const index = indexes.at(indexList.selectedIndex);
  if (!index) throw new Error('there is no index yet; drop a file on this page');
  if (index !== chosen) {
    chosen?.release?.();
    clearIndexFacts();
    [chosen, described] = [index, undefined];
  }
  const api = await openApi(index, signal);
  const { alphabet, records, letters, minLength } = api.info;
  if (index !== described) {
    byId('about').textContent =
      `${alphabet}, ${plural(records, 'record')}, ${plural(letters, 'letter')}, ℓ = ${minLength}`;
    if (byId('min-length').min !== String(minLength))
      Object.assign(byId('min-length'), { min: minLength, defaultValue: minLength, value: minLength });
    described = index;
  }
  showControls(isSequence(api.info));
  return api;
}

function readSettingsFor({ info }: IndexApi): ReadSettings {
  const { fallback, readsPairs } = VIEWS[mode()];
  return { alphabet: info.alphabet, fallback, readsPairs, notes: [] };
}

async function search(api: IndexApi, signal: AbortSignal, settings = readSettingsFor(api)): Promise<void> {
  const queries = await readQueries(queryBox.value, settings);
  signal.throwIfAborted();
  if (queries.length === 0)
    return show(['Enter a query first, or try an example.', ...settings.notes].join(' '));
  const isShared = writeAddress(chosen?.isOwn ? undefined : chosen?.name, mode());
  const { summary, content } = await VIEWS[mode()].answer(api, queries);
  signal.throwIfAborted();
  show([summary, ...new Set(settings.notes)].join(' '), content);
  Object.assign(byId('share'), { hidden: !isShared || !navigator.clipboard, textContent: 'Copy link' });
}

async function searchForm(signal: AbortSignal): Promise<void> {
  await search(await openIndex(signal), signal);
}

async function searchExample(signal: AbortSignal): Promise<void> {
  const api = await openIndex(signal);
  if (api.info.records === 0) throw new Error('the index has no records');
  const { place: record, length } = (await api.firstRecords()).reduce((a, b) =>
    b.length > a.length ? b : a,
  );
  const stretch = async (wanted: number, fraction: number): Promise<string> => {
    const start = Math.floor(fraction * Math.max(0, length - wanted));
    return decode(wholeCharacters(await api.stretch(record, start, start + wanted)).bytes);
  };
  queryBox.value = await VIEWS[mode()].example(stretch, api.info.minLength);
  await search(api, signal);
}

async function searchFile(file: File, signal: AbortSignal): Promise<void> {
  const api = await openIndex(signal);
  const settings = readSettingsFor(api);
  queryBox.value = await textOfFile(file, settings);
  await search(api, signal, settings);
}

async function reset(signal: AbortSignal): Promise<void> {
  showControls(false);
  await whenListed(signal);
  if (indexes.length === 0) return show('Drop a file on this page to search it.');
  await openIndex(signal);
  show('Enter a query, or try an example.');
}

/** Runs the search that the page's address holds, if any. */
async function followAddress(signal: AbortSignal): Promise<void> {
  await whenListed(signal);
  const address = readAddress();
  if (!address) return reset(signal);
  const index = indexes.findIndex(({ name, isOwn }) => name === address.index && !isOwn);
  if (index < 0) throw new Error(`this link is for the index "${address.index}", which is not here`);
  indexList.selectedIndex = index;
  (form.elements.namedItem('mode') as RadioNodeList).value = address.mode;
  await openIndex(signal);
  address.fillForm();
  byId('window-value').value = byId('window').value;
  await searchForm(signal);
}

/** Leaves the last search, after the visitor has chosen another index or question. */
function startOver(): void {
  writeAddress(undefined, mode());
  runAction(reset);
}

/** Makes a visitor's file the text that is searched. */
function openAsIndex(file: File): void {
  const others = indexes.filter(({ name, isOwn }) => !isOwn || name !== file.name);
  const own = new WorkerIndex(file.name, file, workerEvents);
  listIndexes([...others, own], own);
  startOver();
}

function openAsQueries(file: File): void {
  runAction((signal) => searchFile(file, signal));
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

function connectChooser(button: string, input: string, open: (file: File) => void): void {
  on(byId(button), 'click', () => byId(input).click());
  on(byId(input), 'change', () => {
    const file = byId(input).files?.[0];
    if (file) open(file);
    // Otherwise choosing the same file again would do nothing.
    byId(input).value = '';
  });
}

/** A file that is dropped on the search box holds queries, unless it cannot. Anywhere else it is the text to search. */
function openDropped({ dataTransfer, target }: DragEvent): void {
  const file = dataTransfer?.files[0];
  if (!file) return;
  const mayBeQueries = indexes.length > 0 && !file.name.endsWith('.bda') && file.size <= MAX_FILE_BYTES;
  (target === queryBox && mayBeQueries ? openAsQueries : openAsIndex)(file);
}

on(form, 'submit', () => runAction(searchForm));
on(
  queryBox,
  'keydown',
  (event) => event.key === 'Enter' && (event.ctrlKey || event.metaKey) && form.requestSubmit(),
);
on(byId('example'), 'click', () => runAction(searchExample));
connectChooser('choose', 'file', openAsQueries);
connectChooser('choose-own', 'own-file', openAsIndex);
on(document.documentElement, 'dragover', () => undefined);
on(document.documentElement, 'drop', openDropped);
on(indexList, 'change', startOver);
on(byId('modes'), 'change', startOver);
on(byId('window'), 'input', () => {
  byId('window-value').value = byId('window').value;
  runAction(searchForm);
});
on(byId('cancel'), 'click', () => {
  running.abort();
  show('Cancelled.');
});
on(byId('share'), 'click', () => {
  void navigator.clipboard.writeText(location.href).then(() => (byId('share').textContent = 'Link copied'));
});
on(byId('sign-in'), 'submit', () => {
  sessionStorage.setItem('token', byId('token').value);
  runAction(followAddress);
});
addEventListener('hashchange', () => runAction(followAddress));
runAction(followAddress);
