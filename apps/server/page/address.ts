// Keeps a search in the page's address, so that it can be shared. It is in the fragment, which no host is sent.
import { byId } from './dom';

type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

/** A longer address would not survive being pasted into a message. */
const MAX_LENGTH = 16_000;

/** The controls of the form that describe a search. */
function controls(): Control[] {
  return [...byId('search').querySelectorAll<Control>(':is(input, select, textarea)[id]:not([type=file])')];
}

function valueOf(control: Control, isDefault = false): string {
  if (control instanceof HTMLSelectElement) return isDefault ? control.options[0].value : control.value;
  if (control instanceof HTMLInputElement && control.type === 'checkbox')
    return !isDefault && control.checked ? 'on' : '';
  return isDefault ? control.defaultValue : control.value;
}

/** Puts the form's search into the address. Returns false, and clears the address, if no address can hold it. */
export function writeAddress(index: string | undefined, mode: string): boolean {
  const changed = controls().filter(
    (control) => !control.closest('[hidden]') && valueOf(control) !== valueOf(control, true),
  );
  const fields = changed.map((control) => [control.id, valueOf(control)]);
  const fragment = `#${new URLSearchParams([['index', index ?? ''], ['mode', mode], ...fields])}`;
  const isShared = index !== undefined && fragment.length <= MAX_LENGTH;
  history.replaceState(null, '', isShared ? fragment : location.pathname + location.search);
  return isShared;
}

/** The search that the address holds, if any. `fillForm` sets the form's controls to it. */
export function readAddress(): { index: string; mode: string; fillForm(): void } | undefined {
  const fields = new URLSearchParams(location.hash.slice(1));
  function fillForm(): void {
    for (const control of controls()) {
      if (control instanceof HTMLInputElement && control.type === 'checkbox')
        control.checked = fields.has(control.id);
      else control.value = fields.get(control.id) ?? valueOf(control, true);
    }
  }
  const index = fields.get('index');
  return index === null ? undefined : { index, mode: fields.get('mode') ?? 'locate', fillForm };
}
