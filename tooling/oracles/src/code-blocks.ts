const BLOCK = /^```(\w+)\n([^]*?)^```\n(?:\n```text\n([^]*?)^```\n)?/gm;

export interface CodeBlock {
  language: string;
  code: string;
  /** What it should print: the `text` block right after it, or else the comments after its `console.log` calls. */
  output: string;
}

/** The fenced blocks of a Markdown page that are in one of the given languages. */
export function codeBlocks(page: string, languages: string[]): CodeBlock[] {
  return [...page.matchAll(BLOCK)]
    .map(([, language, code, shown]) => {
      const logged = [...code.matchAll(/console\.log.*; \/\/ (.*\n)/g)].map((match) => match[1]);
      return { language, code, output: shown ?? logged.join('') };
    })
    .filter(({ language }) => languages.includes(language));
}
