// Shows what the page is doing: its status, progress, the bytes fetched, and any question before a download.
import type { Progress } from '@bd-anchors/core-strings';
import { showBytes } from '@bd-anchors/core-strings/internal';
import { byId, type Child, html } from './dom';
import type { WorkerEvents } from './worker-index';

/** The bytes that had been fetched when the current action began, and those fetched by now. */
const fetched = { before: 0, now: 0 };
let answerQuestion: ((allows: boolean) => void) | undefined;

function setStatus(text: string, kind = ''): void {
  Object.assign(byId('status'), { textContent: text, className: kind });
}

function setBusy(isBusy: boolean): void {
  answerQuestion?.(false);
  byId('results').ariaBusy = String(isBusy);
  byId('activity').hidden = !isBusy;
  byId('progress').removeAttribute('value');
}

export function showWorking(): void {
  setBusy(true);
  fetched.before = fetched.now;
  setStatus('Working…');
}

/** Ends an action with its results. */
export function show(status: string, content: Child[] = [], kind = ''): void {
  setBusy(false);
  setStatus(status, kind);
  byId('results').replaceChildren(html('div', {}, content));
}

/** Forgets what was shown about the last index. */
export function clearIndexFacts(): void {
  fetched.before = fetched.now = 0;
  for (const id of ['about', 'fetched', 'index-notes']) byId(id).replaceChildren();
}

export const workerEvents: WorkerEvents = {
  progress({ phase, done, total }: Progress, isFetched) {
    if (isFetched) byId('fetched').textContent = `${showBytes((fetched.now = done))} fetched`;
    if (byId('activity').hidden) return;
    if (!isFetched) setStatus(phase === 'read' ? 'Reading the file…' : 'Indexing the file…');
    // A worker that was replaced counts from 0 again.
    if (done < fetched.before) fetched.before = 0;
    const bar = byId<HTMLProgressElement>('progress');
    if (done < total) bar.value = (done - fetched.before) / (total - fetched.before);
    else bar.removeAttribute('value');
  },

  ask(question) {
    if (byId('activity').hidden) return Promise.resolve(false);
    setStatus(`${question[0].toUpperCase()}${question.slice(1)}.`);
    const [allow, bar] = [byId('allow'), byId('progress')];
    [allow.hidden, bar.hidden] = [false, true];
    allow.focus();
    return new Promise((resolve) => {
      answerQuestion = (allows) => {
        [answerQuestion, allow.hidden, bar.hidden] = [undefined, true, false];
        setStatus('Working…');
        resolve(allows);
      };
    });
  },

  note: (message) => byId('index-notes').append(html('p', {}, [`Note: ${message}.`])),
};

byId('allow').addEventListener('click', () => answerQuestion?.(true));
