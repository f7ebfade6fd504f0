// The option `showText`, which adds the record's letters to the rows of any answer, and its columns.
import { bytewise } from '@bd-anchors/core-strings/internal';
import type { Column, OptionSpec, Part } from '../queries/query';

/** The option that adds letters to rows. */
export interface ShowTextOptions {
  /**
   * Give each row the `text` of its record that it covers, on the forward strand. A number adds that many characters
   * on each side. In text and prose, rows also get their `line`.
   */
  showText?: boolean | number;
}

/** What `showText` adds to a row. */
export interface Excerpt {
  text: string;
  /** For text and prose: the line of the record, from 1, on which the row starts. */
  line?: number;
}

export const SHOW_TEXT: OptionSpec = {
  type: 'integer',
  least: 0,
  whenBare: 0,
  description: "add each row's letters, with N more on each side, and for text its line number",
};

export function showsText({ showText = false }: ShowTextOptions): boolean {
  return showText !== false;
}

export const EXCERPT_COLUMNS: Record<keyof Excerpt, Column<ShowTextOptions, Part>> = {
  line: {
    type: 'integer',
    description: 'The line of the record, from 1, on which the row starts',
    when: (options, alphabet) => showsText(options) && bytewise(alphabet) === 'text',
    of: ({ line }) => line as Uint32Array,
  },
  text: {
    type: 'string',
    description: "The record's letters, on the forward strand",
    when: showsText,
    of: ({ text }) => text as string[],
  },
};
