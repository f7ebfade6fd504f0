// Words the hints of errors and warnings for the page, which has input boxes for only some of the options.
import { type Hint, type Message, spellMessage } from '@bd-anchors/core-strings';
import { withoutAdvice } from '@bd-anchors/core-strings/internal';

const BOXES: Record<string, string> = {
  dropLetters: '"Drop letters"',
  field: '"Field"',
  pam: '"PAM"',
  pamBefore: '"PAM"',
  bindLength: '"Bind length"',
  exactEnd: '"Exact end"',
  cross: '"Cross"',
};

function asBox({ option = '', value }: Hint): string {
  return `${BOXES[option] ?? option}${value === undefined ? '' : ` the value ${value}`}`;
}

/** Returns a message with its options named as the page's boxes. Advice about any other option is left out. */
export function inPageWords(message: Message): string {
  return spellMessage(
    withoutAdvice(message, ({ option = '' }) => !(option in BOXES)),
    asBox,
  );
}
